import pytest
from playwright.sync_api import expect

from accounts.officials import first_official_path


def test_sign_up_out_and_in_again(page, password, assert_accessible):
    page.goto("/account/sign-in/")
    page.get_by_role("main").get_by_role("link", name="Create an account").click()
    page.get_by_label("E-mail address").fill("pau@example.org")
    page.get_by_label("Password").fill("olive")
    page.get_by_role("button", name="Create the account").click()
    expect(page.locator("[data-error-summary]")).to_be_focused()
    expect(page.get_by_label("E-mail address")).to_have_value("pau@example.org")
    assert_accessible(page)

    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Create the account").click()
    page.get_by_role("link", name="Account", exact=True).click()
    expect(page.get_by_text("Signed in as pau@example.org")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("button", name="Sign out").click()
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Sign in").click()
    page.get_by_label("E-mail address").fill("pau@example.org")
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def test_the_first_official_appoints_another(page, user, password):
    page.goto(first_official_path())
    page.get_by_label("E-mail address").fill("head@example.org")
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Create the account").click()
    page.get_by_role("link", name="Officials", exact=True).click()
    page.get_by_role("link", name="Add official").click()
    page.get_by_label("E-mail address").fill(user.email)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#result_list")).to_contain_text(user.email)


@pytest.mark.parametrize("path", ["/account/sign-in/", "/account/password/reset/"])
def test_pages_fit_a_phone(page, assert_accessible, path):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(path)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert_accessible(page)


def test_a_double_click_signs_up_once(page, password):
    page.goto("/account/sign-up/")
    page.get_by_label("E-mail address").fill("pau@example.org")
    page.get_by_label("Password").fill(password)
    posts = []
    page.on("request", lambda request: request.method == "POST" and posts.append(request.url))

    page.get_by_role("button", name="Create the account").dblclick(delay=30)

    expect(page.get_by_role("button", name="Sign out")).to_be_visible()
    assert len(posts) == 1
