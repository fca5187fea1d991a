import io
import json

from django.core.management import call_command
from playwright.sync_api import expect

from tests.support import CASES, case_rows, pdf_text

FIGURES = ("2,089.94", "495.05", "1,202.28", "392.61")
TABS = {
    "electricity": ("Energy", "Electricity"),
    "fuel": ("Energy", "Fuels"),
    "road": ("Transport", "Road vehicles"),
}


def start(page, region="ES-CT", year="2016"):
    page.goto("/calculator/")
    page.get_by_label("Where?").select_option(region)
    page.get_by_label("Which year?").select_option(year)
    page.get_by_role("button", name="Start").click()


def enter(page, row):
    if f"/add/{row['activity']}/" not in page.url:
        for link in TABS[row["activity"]]:
            page.get_by_role("link", name=link, exact=True).click()
    page.locator("#id_type").select_option(row["type"])
    if row["activity"] == "road":
        page.get_by_label("Kind of vehicle").select_option(row["vehicle"])
        if row["scope"] == "3":
            page.get_by_label("A contractor’s or a carrier’s").check()
    else:
        page.get_by_label("Unit", exact=True).select_option(row["unit"])
    page.locator("#id_quantity").fill(row["quantity"])
    page.get_by_label("Site or service").fill(row["site"])
    expect(page.locator("#result")).to_contain_text(f"{int(float(row['expected_kg'])):,}")
    page.get_by_role("button", name="Add this line").click()
    expect(page.get_by_text("Added:")).to_be_visible()


def test_from_signing_up_to_the_town_halls_pdf(page, password, assert_accessible):
    page.goto("/")
    page.get_by_role("link", name="Start an inventory").click()
    page.locator("#id_email").fill("clerk@example.org")
    page.locator("#id_password1").fill(password)
    page.locator("#id_password1").press("Enter")
    page.get_by_label("Name of the organisation").fill("Ajuntament d’Exemple")
    page.get_by_label("Where?").select_option("ES-CT")
    page.get_by_label("Which year?").select_option("2016")
    page.get_by_role("button", name="Create the inventory").click()
    page.get_by_role("link", name="Fill in a form").click()
    for row in case_rows("town-hall.csv"):
        enter(page, row)
    page.get_by_role("link", name="Results", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF report").click()

    shown, printed = page.locator("main").inner_text(), pdf_text(download.value.path().read_bytes())
    for figure in FIGURES:
        assert figure in shown
        assert figure in printed
    assert "Enllumenat i semàfors" in printed
    out = io.StringIO()
    call_command(
        "footprint",
        CASES / "town-hall.csv",
        edition="occc-2017",
        json=True,
        stdout=out,
        stderr=io.StringIO(),
    )
    assert json.loads(out.getvalue())["total_kg"] == "2089944.601"
    assert_accessible(page)


def test_typing_goes_on_undisturbed_while_results_arrive(page):
    start(page)
    page.get_by_text("More options").click()
    page.locator("#id_quantity").press_sequentially("38,000", delay=230)

    expect(page.locator("#result")).to_contain_text("11,704")
    expect(page.locator("#id_quantity")).to_have_value("38,000")
    expect(page.locator("#id_quantity")).to_be_focused()
    expect(page.get_by_label("Note")).to_be_visible()
    expect(page.locator("#running-total")).to_contain_text("11.70")


def test_a_flight_by_searching_for_its_airports(page):
    start(page)
    page.goto("/calculator/add/flight/")
    page.get_by_label("From", exact=True).fill("barcel")
    page.get_by_role("button", name="BCN").click()
    expect(page.get_by_label("From", exact=True)).to_have_value("BCN")
    page.get_by_label("To", exact=True).fill("mad")
    expect(page.locator("#result")).to_contain_text("147.")


def test_a_failed_request_tells_the_user_and_keeps_the_text(page, console_errors):
    start(page)
    page.wait_for_load_state()
    page.context.set_offline(True)
    page.locator("#id_quantity").fill("12")
    expect(page.get_by_role("alert")).to_contain_text("still here")
    expect(page.locator("#id_quantity")).to_have_value("12")
    console_errors.clear()


def test_an_expired_session_tells_the_user_and_keeps_the_text(page):
    start(page)
    page.wait_for_load_state()
    page.context.clear_cookies(name="sessionid")
    page.locator("#id_quantity").fill("12")
    expect(page.get_by_role("alert")).to_contain_text("still here")
    expect(page.locator("#id_quantity")).to_have_value("12")


def test_the_forms_work_without_javascript(browser, live_server, transactional_db):
    with browser.new_context(
        base_url=live_server.url, locale="en-GB", java_script_enabled=False
    ) as context:
        page = context.new_page()
        start(page)
        page.locator("#id_quantity").fill("1000")
        page.get_by_role("button", name="Update the form and the result").click()
        assert "308" in page.locator("#result").inner_text()
        page.get_by_role("button", name="Add this line").click()
        assert "0.31" in page.locator("#running-total").inner_text()


def test_a_visitors_pages_and_errors_are_accessible_and_fit_a_phone(page, assert_accessible):
    page.set_viewport_size({"width": 360, "height": 740})
    start(page, "ES-IB", "2023")
    page.get_by_role("button", name="Add this line").click()
    expect(page.locator("[data-error-summary]")).to_be_focused()
    assert_accessible(page)
    # test_every_page.py has every form, for a user who is signed in.
    for url in ("/", "/calculator/results/", "/calculator/factors/"):
        page.goto(url)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, url
