// Asking the server. A line carries one request at a time, so a stale answer is never delivered.

const UNREACHABLE = {
  status: "lost",
  message: "upse explore is not running any more. Your work stays in this page.",
};

export class Line {
  #current = null;

  /** Drop the request in progress. The server then stops working on it. */
  cancel() {
    this.#current?.abort();
    this.#current = null;
  }

  get isBusy() {
    return this.#current !== null;
  }

  /** Resolves to the reply, with a file as `blob`, or to null if the request was dropped. */
  async ask(task, body, query = {}) {
    this.cancel();
    const own = new AbortController();
    this.#current = own;
    let reply = UNREACHABLE;
    try {
      const address = `${task}?${new URLSearchParams(query)}`;
      const response = await fetch(address, { method: "POST", body, signal: own.signal });
      const isJson = response.headers.get("Content-Type") === "application/json";
      if (isJson) reply = await response.json();
      else if (response.ok) reply = { blob: await response.blob() };
    } catch {
      // Either the request was dropped, which the next line sees, or the server has gone.
    }
    if (this.#current !== own) return null;
    this.#current = null;
    return reply;
  }
}
