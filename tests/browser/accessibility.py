"""Checks pages against WCAG 2.2 AA with axe-core."""

from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
TEXT_STYLES = (Path(__file__).parent / "text_styles.js").read_text()
# Given no real window, axe takes the window of whichever document it is asked to check.
INSTALL_AXE = f"""() => {{
  const holder = {{ getComputedStyle }};
  ((window) => {{ {AXE_SCRIPT} }})(holder);
  window.axe = holder.axe;
}}"""
# The rest of axe's report is large, and slow to bring out of the browser.
FIND_VIOLATIONS = """async (options) =>
  (await (opener ?? window).axe.run(document.documentElement, options)).violations"""


class AccessibilityCheck:
    """Call it with a page. If another page opened that one, axe runs in the opener.

    There it outlives each navigation, and runs twice as fast as when it is newly loaded.
    """

    def __init__(self):
        self.legible_styles = set()

    def __call__(self, page):
        # Contrast is over half of axe's work, so it is left out if all of a page's text is shown
        # in ways that have already passed.
        styles = set(page.evaluate(TEXT_STYLES))
        options = {
            "runOnly": WCAG_22_AA,
            "rules": {"color-contrast": {"enabled": not styles <= self.legible_styles}},
            "resultTypes": ["violations"],
            "preload": False,
        }
        host = page.opener() or page
        if not host.evaluate("'axe' in window"):
            host.evaluate(INSTALL_AXE)
        violations = page.evaluate(FIND_VIOLATIONS, options)
        found = [f"{each['id']}: {each['nodes'][0]['html'][:200]}" for each in violations]
        assert not found, f"{page.url} {found}"
        self.legible_styles.update(styles)
