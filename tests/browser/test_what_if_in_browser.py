from playwright.sync_api import expect


def test_from_oil_to_gas_on_a_phone(page, assert_accessible):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/what-if/")
    assert_accessible(page)
    page.get_by_role("link", name="Change fuel or boiler").click()
    page.get_by_text("Place and factors").click()
    page.get_by_label("Where?").select_option("ES-CT")
    page.get_by_label("Which year?").select_option("2016")
    page.get_by_label("Which fuel?").select_option("heating-oil")
    expect(page.locator("[name=unit]")).to_have_value("l")
    page.get_by_label("Quantity").fill("1000")
    page.get_by_label("What would you use instead?").select_option("natural-gas")
    page.get_by_label("Efficiency now").fill("85")
    page.get_by_label("New efficiency").fill("90")
    expect(page.get_by_role("status")).to_contain_text("808.63")
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.reload()
    expect(page.get_by_role("status")).to_contain_text("808.63")
    expect(page.get_by_label("Efficiency now")).to_have_value("85")
