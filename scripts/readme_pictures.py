"""Makes the README's two pictures from the invented sample organisation, on a throwaway server.

.venv/bin/python -m scripts.readme_pictures
"""

import io
import secrets
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Page, sync_playwright

from tests.bench.service import Service
from tests.browser.chromium import chromium_path

DOCS = Path(__file__).parent.parent / "docs"
HEIGHT = 720
# After the cover and the contents.
SUMMARY_PAGE = 2


def open_sample(page: Page) -> str:
    """Signs up, and returns the address of the sample's latest inventory."""
    page.goto("/account/sign-up/")
    page.fill("[name=email]", "baker@example.org")
    page.fill("[name=password1]", secrets.token_urlsafe())
    page.get_by_role("button", name="Create the account").click()
    page.get_by_role("button", name="Look around a sample organisation").click()
    page.get_by_role("link", name="Results", exact=True).first.click()
    page.wait_for_url("**/results/")
    return page.url.removesuffix("results/")


def save(picture: Image.Image, name: str) -> None:
    small = ImageOps.contain(picture.convert("RGB"), (2 * HEIGHT, HEIGHT), Image.Resampling.LANCZOS)
    framed = ImageOps.expand(small, 1, "#d8dedb")
    framed.quantize(128, Image.Quantize.FASTOCTREE).save(DOCS / name, optimize=True)


def take_pictures(page: Page) -> None:
    inventory = open_sample(page)
    save(Image.open(io.BytesIO(page.screenshot())), "results.png")
    report = pypdfium2.PdfDocument(page.request.get(f"{inventory}report.pdf").body())
    save(report[SUMMARY_PAGE].render(scale=2).to_pil(), "report.png")


def main() -> None:
    with Service() as service, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium_path()).new_page(
            base_url=f"http://127.0.0.1:{service.port}",
            locale="en-GB",
            viewport={"width": 1200, "height": 1000},
        )
        page.set_default_timeout(60_000)
        take_pictures(page)


if __name__ == "__main__":
    main()
