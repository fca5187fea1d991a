from pathlib import Path

from playwright.sync_api import expect

from tests.support import pdf_text


def test_a_planner_goes_from_a_fresh_installation_to_a_pdf(page, assert_accessible):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/")
    page.get_by_role("link", name="Find a municipality").click()
    page.get_by_label("Find a municipality").fill("marbe")
    page.get_by_role("link", name="Marbella").click()

    page.get_by_label("Year", exact=True).select_option("2024")
    page.get_by_label("Population on 1 January").fill("150000")
    page.get_by_text("Road fuel sold").click()
    page.locator("[name='road-fuel.petrol']").fill("20000000")
    page.locator("[name='road-fuel.diesel']").fill("60000")
    page.locator("[name='road-fuel.diesel-unit']").select_option(label="tonnes")
    page.get_by_text("Waste water", exact=True).click()
    page.get_by_label("Treatment").select_option(label="Overloaded aerobic plant")
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_role("button", name="Calculate").first.click()

    # (14,960 t × 43.2 GJ × 73.6885 kg + 60,000 t × 43.1 GJ × 72.798 kg), less 7 % of biofuel.
    expect(page.get_by_role("row", name="Road transport").first).to_contain_text("219,367")
    expect(page.get_by_role("row", name="Fluorinated gases").first).to_contain_text(
        "first estimate"
    )
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    text = pdf_text(Path(download.value.path()).read_bytes())
    assert "Marbella" in text
    assert "219,367" in text
