"""Headless Chromium from the system's packages, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

_FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
_OFFLINE = ["--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        reason = "the browser tests need chromium on PATH, which .ci/run installs"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium refuses to start its sandbox as root
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=[*_FLAGS, *_OFFLINE], chromium_sandbox=not as_root
        )
        yield browser
        browser.close()
