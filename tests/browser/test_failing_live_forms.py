"""Whatever fails, the user is told, keeps what was typed, and can save it afterwards."""

import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.support import edition


@pytest.fixture
def inventory(page, live_server, signed_in, organisation):
    """Its form for water is open, with a quantity typed."""
    inventory = organisation.inventories.create(
        edition=edition("occc-2017"), region="ES-CT", year=2016
    )
    session = signed_in.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    page.goto(f"/inventories/{inventory.pk}/add/water/")
    page.locator("[name=quantity]").fill("1000")
    expect(page.locator("#result")).to_contain_text("395")
    return inventory


def save(page):
    page.get_by_role("button", name="Add this line").click()


def assert_saved_once(page, inventory, quantity):
    save(page)
    expect(page.get_by_text("Added:").first).to_be_visible()
    assert [line.activity.quantity for line in inventory.lines.all()] == [quantity]


@pytest.mark.parametrize("cookies_too", [False, True])
def test_an_ended_session(page, inventory, user, password, console_errors, cookies_too):
    Session.objects.all().delete()
    if cookies_too:
        page.context.clear_cookies()
    notice = page.get_by_text("Your session has ended")
    save(page)
    expect(notice).to_be_visible()
    notice.evaluate("notice => notice.hidden = true")
    page.locator("[name=quantity]").fill("2000")
    expect(notice).to_be_visible()

    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open another tab").click()
    tab = opened.value
    tab.get_by_label("E-mail address").fill(user.email)
    tab.get_by_label("Password").fill(password)
    tab.get_by_role("button", name="Sign in").click()
    expect(tab.get_by_role("button", name="Sign out")).to_be_visible()
    tab.close()

    expect(page.locator("[name=quantity]")).to_have_value("2000")
    page.locator("[name=quantity]").fill("3000")
    expect(notice).to_be_hidden()
    assert_saved_once(page, inventory, 3000)
    console_errors[:] = [error for error in console_errors if not re.search(r"\b403\b", error)]


def test_a_failing_server(page, inventory, console_errors):
    def lose_the_answer(route):
        if "x-live-save" in route.request.headers:
            route.fetch()
        route.abort()

    page.route("**/add/water/", lambda route: route.fulfill(status=500, body="Fault"))
    page.locator("[name=quantity]").fill("2000")
    expect(page.get_by_text("could not be updated")).to_be_visible()
    save(page)
    expect(page.get_by_text("did not confirm")).to_be_visible()

    page.route("**/add/water/", lose_the_answer)
    with page.expect_event("requestfailed", lambda request: "x-live-save" in request.headers):
        save(page)
    assert inventory.lines.count() == 1
    page.unroute("**/add/water/")
    assert_saved_once(page, inventory, 2000)
    console_errors.clear()


def test_a_refused_form_still_shows_its_errors(page, inventory):
    page.locator("[name=quantity]").fill("much")
    save(page)
    expect(page.locator("[data-error-summary]")).to_be_focused()
    expect(page.locator("[name=quantity]")).to_have_value("much")
    page.locator("[name=quantity]").fill("5")
    assert_saved_once(page, inventory, 5)
