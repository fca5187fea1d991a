from playwright.sync_api import expect

PHONE = {"width": 360, "height": 740}


def test_a_phones_menu_opens_by_keyboard_without_javascript(browser, live_server, transactional_db):
    with browser.new_context(
        base_url=live_server.url, locale="en-GB", java_script_enabled=False, viewport=PHONE
    ) as context:
        page = context.new_page()
        page.goto("/")
        menu = page.get_by_role("navigation", name="Main")
        household = menu.get_by_role("link", name="Household")
        expect(household).to_be_hidden()
        assert page.get_by_role("banner").bounding_box()["height"] < 70

        menu.get_by_role("button", name="Menu").press("Enter")
        page.keyboard.press("Tab")
        page.keyboard.press("Tab")
        expect(household).to_be_focused()
        page.keyboard.press("Escape")
        expect(household).to_be_hidden()
        expect(menu.get_by_role("button", name="Menu")).to_be_focused()


def test_looking_around_the_sample_on_a_phone(page, live_server, signed_in, assert_accessible):
    session = signed_in.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    page.set_viewport_size(PHONE)
    page.goto("/")
    page.get_by_role("button", name="Look around a sample organisation").click()
    expect(page.get_by_role("heading", name="Next step")).to_be_visible()
    assert_accessible(page)

    tabs = page.get_by_role("navigation", name="Inventory")
    assert tabs.bounding_box()["height"] < 50
    tabs.get_by_role("link", name="Add").click()
    page.get_by_role("button", name="Electricity").click()
    assert_accessible(page)
    page.get_by_role("link", name="Flights").click()
    expect(page.get_by_role("button", name="Flights")).to_be_visible()

    page.get_by_role("link", name="Organisation, team and other years").click()
    assert page.get_by_role("navigation", name="Organisation").bounding_box()["height"] < 50
    page.get_by_role("button", name="Organisation").click()
    page.get_by_role("link", name="Sites").click()

    page.get_by_role("button", name="Delete the sample").click()
    expect(page.get_by_text("The sample was deleted.")).to_be_visible()
