"""Finding a Chromium for Playwright. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

SHELL = "chromium-headless-shell"  # the same engine, with no window to paint
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find(playwright):
    """The one that $CHROMIUM names, or one on the PATH, or Playwright's own."""
    candidates = [
        os.environ.get("CHROMIUM"),
        *map(shutil.which, NAMES),
        playwright.chromium.executable_path,
    ]
    return next((path for path in candidates if path and Path(path).exists()), None)


def launch(playwright):
    path = find(playwright)
    assert path, "No Chromium was found. Run: python -m tests.browser.chromium"
    return playwright.chromium.launch(executable_path=path, args=QUIET)


def installers():
    if shutil.which("apt-get") and os.geteuid() == 0:
        for package in (SHELL, "chromium"):
            install = f"apt-get install -qy --no-install-recommends {package} fonts-dejavu-core"
            yield ["sh", "-c", f"apt-get update -q && {install}"]
    yield [sys.executable, "-m", "playwright", "install", "chromium"]


def main():
    with sync_playwright() as playwright:
        for command in installers():
            if not find(playwright):
                subprocess.run(
                    command, check=False, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
                )
        if not find(playwright):
            sys.exit("No Chromium could be installed. Install one, and name it in $CHROMIUM.")


if __name__ == "__main__":
    main()
