from playwright.sync_api import expect

from tests.support import activity, edition


def test_bulk_change_evidence_and_the_api_page(page, organisation, password, assert_accessible):
    inventory = organisation.inventories.create(
        edition=edition("occc-2017"), region="ES-CT", year=2016
    )
    for quantity in (100, 200, 400):
        inventory.add(activity("fuel", "natural-gas", quantity, "m3"))
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"/inventories/{inventory.pk}/lines/")
    page.fill("[name=login]", "anna@example.org")
    page.fill("[name=password]", password)
    page.keyboard.press("Enter")

    # Unticking one line must not leave "all" in force.
    page.get_by_label("All of them").check()
    page.get_by_label("Natural gas, 400").uncheck()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.get_by_label("With the ticked lines").select_option("attach")
    page.get_by_role("button", name="Continue").click()
    file = {"name": "Gas bill.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    page.get_by_label("Invoice or other document").set_input_files(file)
    page.get_by_role("button", name="Attach the file").click()
    expect(page.get_by_role("link", name="Gas bill.pdf")).to_have_count(2)

    # The fixture fails the test if the Content Security Policy refuses anything.
    page.goto("/api/v1/")
    page.get_by_role("button", name="Calculate").first.click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"total_kg": "2021.37"')
