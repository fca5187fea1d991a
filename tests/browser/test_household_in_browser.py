from playwright.sync_api import expect

from calculator.models import Household
from tests.support import edition


def test_a_household_on_a_phone(page, assert_accessible):
    def go_on(button="Continue", role="button"):
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        # A script saves the form, so the click is over before the next page begins.
        with page.expect_event("load"):
            page.get_by_role(role, name=button).click()

    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/household/")
    page.get_by_label("Where do you live?").select_option("ES-CT")
    page.get_by_label("How many people").fill("2")
    page.get_by_label("Which year?").select_option("2016")
    go_on()

    page.get_by_role("group", name="Electricity").get_by_label("kWh").fill("250")
    # 250 kWh × 12 × 0.308
    expect(page.locator("#result")).to_contain_text("924")
    page.reload()
    expect(page.locator("#result")).to_contain_text("924")
    assert_accessible(page)
    go_on()
    expect(page.locator("h1")).to_have_text("Cars and motorbikes")
    page.go_back()
    expect(page.get_by_role("group", name="Electricity").get_by_label("kWh")).to_have_value("250")
    go_on()
    go_on("We have none")

    page.get_by_label("How do you travel?").select_option("metro")
    page.get_by_label("Kilometres a day").fill("12")
    page.get_by_label("Days", exact=True).fill("5")
    page.get_by_role("button", name="Add another").click()
    expect(page.get_by_role("group", name="Journey 2").get_by_role("combobox")).to_be_focused()
    go_on()

    page.get_by_label("From").fill("Barcel")
    page.get_by_role("button", name="BCN").click()
    page.get_by_label("To", exact=True).fill("PMI")
    expect(page.locator("#result")).to_contain_text("kg CO₂e a year")
    go_on()
    expect(page.locator("h1")).to_have_text("Waste")
    go_on("Skip this step", "link")
    page.get_by_label("m³").fill("20")
    go_on()

    expect(page.locator("main .notice")).to_have_text(
        "Not counted, so the total is partial: Waste."
    )
    expect(page.get_by_role("row", name="Energy at home")).to_contain_text("924")
    page.get_by_label("Put up solar panels").check()
    expect(page.locator("#joint-saving")).to_contain_text("save 231 kg")
    page.get_by_label("Switch to a renewable").check()
    expect(page.locator("#joint-saving")).to_contain_text("save 924 kg")
    page.reload()
    expect(page.get_by_label("Put up solar panels")).to_be_checked()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_a_live_result_does_not_take_a_button_from_under_a_click(page):
    home = Household.objects.create(
        edition=edition("occc-2017"), region="ES-CT", year=2016, people=2
    )
    page.goto(f"/household/{home.key}/water/")
    held = []
    page.route("**/water/", lambda route: held.append(route), times=1)
    with page.expect_request("**/water/"):
        page.get_by_label("m³").fill("20")

    page.get_by_role("button", name="Continue").hover()
    page.mouse.down()
    with page.expect_event("requestfinished"):
        held[0].continue_()
    page.wait_for_function("() => !document.querySelector('.htmx-request')")
    page.mouse.up()

    # 20 m³ × 6 × 0.395
    expect(page.get_by_role("row", name="Water 47", exact=True)).to_be_visible()
