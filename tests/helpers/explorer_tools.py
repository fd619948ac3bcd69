"""Starting upse explore, and a browser to drive it."""

import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def exploring(*arguments, setup=""):
    """The address of a new server. ``setup`` is Python that runs in its process first."""
    program = f"{setup}\nfrom upse.cli import main; main()"
    command = [sys.executable, "-c", program, "explore", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.send_signal(signal.SIGTERM)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
