// The questions for undo and redo, and the settings. They are stored, so a reload loses nothing.

const MOST_STEPS = 200;

function completed(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export class History {
  #database = null;
  // The address differs for each run of the command, which then starts from its own files.
  #state = { address: location.pathname, questions: [], position: 0, settings: {} };

  /** `warn` is called if the browser refuses to store the work. */
  static async open(firstQuestion, warn) {
    const history = new History();
    history.warn = warn;
    history.#state.questions = [firstQuestion];
    try {
      // Large graphs would not fit in sessionStorage.
      const opening = indexedDB.open("upse");
      opening.onupgradeneeded = () => opening.result.createObjectStore("work");
      history.#database = await completed(opening);
      const stored = await completed(history.#store("readonly").get("state"));
      if (stored?.address === location.pathname) history.#state = stored;
    } catch {
      warn();
    }
    return history;
  }

  #store(mode) {
    return this.#database.transaction("work", mode).objectStore("work");
  }

  #save() {
    if (!this.#database) return;
    const store = this.#store("readwrite");
    store.transaction.onabort = this.warn;
    store.put(this.#state, "state");
    store.transaction.commit();
  }

  get question() {
    return this.#state.questions[this.#state.position];
  }

  get settings() {
    return this.#state.settings;
  }

  change(settings) {
    Object.assign(this.#state.settings, settings);
    this.#save();
  }

  push(question) {
    const kept = this.#state.questions.slice(0, this.#state.position + 1).slice(-MOST_STEPS);
    this.#state.questions = [...kept, question];
    this.#state.position = kept.length;
    this.#save();
  }

  /** Undo is a step of -1, and redo is a step of 1. */
  canStep(step) {
    return this.#state.questions[this.#state.position + step] !== undefined;
  }

  step(step) {
    if (this.canStep(step)) this.#state.position += step;
    this.#save();
  }
}
