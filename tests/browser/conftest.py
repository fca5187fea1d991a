from pathlib import Path

import pytest
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from tests.browser.accessibility import AccessibilityCheck
from tests.browser.chromium import chromium_path

HERE = Path(__file__).parent
CHROMIUM_OPTIONS = [
    "--disable-quic",
    # The tests keep every core busy, so further processes and threads only add work.
    "--in-process-gpu",
    "--enable-features=NetworkServiceInProcess2",
    "--js-flags=--single-threaded-gc",
]

# The other workers share the cores.
expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def browser(django_db_setup):
    path = chromium_path()
    if path is None:
        pytest.fail("Chromium is missing. Run `make test`, or set PETJADA_CHROMIUM to its path.")
    with pytest.MonkeyPatch.context() as monkeypatch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for async code.
        monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=path, args=CHROMIUM_OPTIONS)
        yield browser
        browser.close()
        # Connections opened under that loop are out of reach once it stops.
        connections.close_all()


@pytest.fixture
def console_errors():
    """What the browser has complained of. A test that expects an error clears the list."""
    return []


@pytest.fixture
def page(browser, live_server, transactional_db, console_errors):
    """An English browser on the live server: `page.goto("/")` opens the home page."""
    context = browser.new_context(base_url=live_server.url, locale="en-GB")
    context.set_default_timeout(20_000)
    context.add_init_script(path=HERE / "wait_for_scripts.js")

    def on_console(message):
        if message.type == "error":
            console_errors.append(f"{message.text} ({message.location['url']})")

    context.on("console", on_console)
    context.on("weberror", lambda error: console_errors.append(str(error.error)))
    yield context.new_page()
    context.close()
    assert not console_errors, "\n".join(console_errors)


@pytest.fixture(scope="package")
def assert_accessible():
    return AccessibilityCheck()
