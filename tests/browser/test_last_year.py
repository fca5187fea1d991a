"""An ordinary firm's 2025, on an installation where nothing was uploaded."""

import pytest
from playwright.sync_api import expect

from inventories.models import Inventory
from tests.support import pdf_text

# The form, its choices, the quantity, and the kg CO₂e a unit that the sources print for 2025.
LINES = [
    ("fuel", {"type": "natural-gas", "unit": "kWh"}, 120_000, 0.182),
    ("fuel", {"type": "heating-oil", "unit": "l"}, 3000, 2.898),
    ("road", {"type": "diesel", "vehicle": "van"}, 8000, 2.505),
    ("road", {"type": "diesel", "unit": "km", "vehicle": "van"}, 40_000, 0.243),
    ("refrigerant", {"type": "R-448A"}, 4, 1494.4),
    ("transit", {"type": "ave"}, 12_000, 0.02514),
    ("waste", {"type": "paper", "unit": "kg"}, 900, 0.05641),
    ("water", {"unit": "m3"}, 600, 0.517),
]
ENDESA, GENERATION = 0.255, 0.1536


def choose(page, name, value):
    menu = page.locator(f"select[name={name}]")
    with page.expect_response(lambda response: response.request.method == "POST"):
        if menu.count():
            menu.select_option(value)
        else:
            page.locator(f"input[name={name}][value={value}]").check()


def add(page, quantity):
    page.locator("#id_quantity").fill(str(quantity))
    expect(page.locator("#result .figure")).to_be_visible()
    expect(page.locator("#result .warnings")).to_have_count(0)
    page.get_by_role("button", name="Add this line").click()
    expect(page.get_by_text("Added:")).to_be_visible()


def test_from_signing_up_to_a_closed_report_with_no_warning(page, password, monkeypatch):
    # Closing prints the report in each language, and only the English one is read here.
    monkeypatch.setattr("inventories.reports.closing.LANGUAGES", ["en"])
    page.goto("/")
    page.get_by_role("link", name="Start an inventory").click()
    page.locator("#id_email").fill("firm@example.org")
    page.locator("#id_password1").fill(password)
    page.locator("#id_password1").press("Enter")
    page.get_by_label("Name of the organisation").fill("Talleres de Ejemplo")
    page.get_by_label("Where?").select_option("ES-MD")
    page.get_by_label("Which year?").select_option("2025")
    page.get_by_role("button", name="Create the inventory").click()
    page.wait_for_url("**/inventories/*-*/**")
    inventory = Inventory.objects.get()
    home = f"/inventories/{inventory.pk}"

    page.goto(f"{home}/add/electricity/")
    page.locator("#id_supplier").fill("endesa")
    page.get_by_role("button", name="ENDESA ENERGÍA S.A.U.").click()
    expect(page.locator("#id_supplier")).to_have_value("ENDESA ENERGÍA S.A.U.")
    add(page, 190_000)
    for kind, choices, quantity, _factor in LINES:
        page.goto(f"{home}/add/{kind}/")
        for name, value in choices.items():
            choose(page, name, value)
        add(page, quantity)
    page.goto(f"{home}/report/close/")
    expect(page.locator("main")).to_contain_text("copies")
    page.get_by_role("button", name="Close the inventory").click(timeout=90_000)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the PDF report").click()

    inventory.refresh_from_db()
    assert (inventory.is_closed, inventory.edition.key) == (True, "spain-2026")
    electricity, *others = inventory.lines.all()
    assert float(electricity.kg) == 190_000 * ENDESA
    for line, (_kind, _choices, quantity, factor) in zip(others, LINES, strict=True):
        # The ministry prints three decimals of CO₂e, and its figures by gas are finer.
        assert float(line.kg) / quantity == pytest.approx(factor, abs=0.0005)
    printed = pdf_text(download.value.path().read_bytes())
    assert "Warning" not in printed
    assert "ENDESA ENERGÍA S.A.U." in printed
    assert f"{190 * ENDESA:.2f}" in printed
    assert f"{190 * GENERATION:.2f}" in printed
    assert printed.count("2025 factors come from copies") == 1
