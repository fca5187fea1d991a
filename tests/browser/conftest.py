from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import chromium_path

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
HERE = Path(__file__).parent
TEXT_STYLES = (HERE / "text_styles.js").read_text()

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
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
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
    legible_styles = set()

    def check(page):
        # Contrast is over half of axe's work, so it is left out if all of a page's text is shown
        # in ways that have already passed.
        styles = set(page.evaluate(TEXT_STYLES))
        options = {
            "runOnly": WCAG_22_AA,
            "rules": {"color-contrast": {"enabled": not styles <= legible_styles}},
            "resultTypes": ["violations"],
            "preload": False,
        }
        if not page.evaluate("'axe' in window"):
            page.evaluate(AXE_SCRIPT)
        # The rest of axe's report is large, and slow to bring out of the browser.
        violations = page.evaluate("async (o) => (await axe.run(o)).violations", options)
        found = [f"{each['id']}: {each['nodes'][0]['html'][:200]}" for each in violations]
        assert not found, f"{page.url} {found}"
        legible_styles.update(styles)

    return check
