import io
import json
import math

import pytest
from django.urls import reverse
from python_calamine import CalamineWorkbook

from inventories.models import Closing, Inventory
from inventories.reports.figures import figures_of
from tests.support import activity, quality_key_of, visible_text

pytestmark = pytest.mark.django_db

BEST = dict.fromkeys(("measurement", "completeness", "reliability", "age", "place", "fit"), 1)


def quality_url(line):
    return reverse("inventories:quality", args=[line.calculation_id, quality_key_of(line)])


def total_range(inventory):
    inventory.refresh_from_db()
    total = figures_of(inventory).uncertainty.total
    return total.low_mg / 1e6, total.high_mg / 1e6


def lognormal_range(kg, *factors):
    spread = math.sqrt(sum(math.log(each) ** 2 for each in factors)) / 2
    ends = (kg * math.exp(z * spread - spread**2 / 2) for z in (-1.959964, 1.959964))
    return pytest.approx(tuple(ends), rel=1e-6)


@pytest.fixture
def paper(inventory):
    return inventory.add(activity("other", "Paper", 5000, "reams", factor=2, scope=3))


def test_page_pdf_and_workbook_give_one_range(signed_in, url, inventory, paper, pdfs_as_html):
    # An estimate, times a factor with no source: unreliable, undated, from anywhere, a poor fit.
    expected = lognormal_range(10_000, 1.1, 1.5, 1.5, 1.1, 1.5)
    assert total_range(inventory) == expected
    for name in ("results", "uncertainty", "pdf"):
        text = visible_text(signed_in.get(url(name)).text)
        assert "the 95 % range is 4.65 to 18.91 t" in text
        assert "Paper" in text.partition("Where better data would help most")[2]
    book = CalamineWorkbook.from_filelike(io.BytesIO(signed_in.get(url("workbook")).getvalue()))
    assert tuple(book.get_sheet_by_name("Uncertainty").to_python()[2][2:]) == expected
    assert book.get_sheet_by_name("Data quality").to_python()[1][5:11] == [3, 1, 5, 5, 5, 4]


@pytest.mark.parametrize(
    ("described", "details", "advice"),
    [
        (("electricity", "grid", 1000, "kWh"), {}, "already have the best data"),
        (("road", "diesel", 900, "km"), {"vehicle": "car"}, "instead of the kilometres"),
        (("road", "diesel", 900, "km"), {"vehicle": "car", "scope": 3}, "already have the best"),
        (("road", "diesel", 900, "EUR"), {}, "instead of the euros"),
        (("purchase", "J62_63", 900, "EUR"), {}, "by weight or by item"),
        (("fuel", "natural-gas", 900, "m3"), {"factor": 2}, "say where the own factor comes from"),
    ],
)
def test_advice_is_something_that_can_be_done(
    signed_in, url, inventory, described, details, advice
):
    inventory.add(activity(*described, **details))
    text = signed_in.get(url("uncertainty")).text
    assert advice in text
    assert ("Where better data would help" in text) != advice.startswith("already")


def test_a_correction_cancels_its_part(inventory, paper):
    total_range(inventory)
    inventory.add(activity("other", "Paper", -2500, "reams", factor=2, scope=3))
    assert total_range(inventory) == lognormal_range(5000, 1.1, 1.5, 1.5, 1.1, 1.5)


def test_sources_with_one_factor_vary_together(signed_in, inventory, paper):
    card = inventory.add(activity("other", "Card", 5000, "reams", factor=2, scope=1))
    for line in (paper, card):
        signed_in.post(quality_url(line), BEST | {"fit": 5})
    assert total_range(inventory) == lognormal_range(20_000, 2)


def test_an_edit_is_frozen_reopened_and_carried_on(signed_in, url, inventory, paper, close):
    assert signed_in.post(quality_url(paper), BEST | {"fit": 6}).context["form"].errors
    signed_in.post(quality_url(paper), BEST | {"fit": 5})
    assert signed_in.get(quality_url(paper)).context["form"]["fit"].value() == 5
    assert inventory.tally().total == 10_000
    close()
    assert total_range(inventory) == lognormal_range(10_000, 2)
    assert "Set by you" in signed_in.get(url("uncertainty")).text

    signed_in.post(url("reopen"), {"reason": "A late bill"})
    reopened = Inventory.objects.get(version=2)
    assert total_range(reopened) == lognormal_range(10_000, 2)

    signed_in.post(url("next-year", reopened), {"region": "ES-CT", "year": 2017})
    following = Inventory.objects.get(year=2017)
    following.add(activity("other", "Paper", 100, "reams", factor=3, scope=3))
    assert total_range(following) == lognormal_range(300, 2)

    signed_in.post(quality_url(reopened.lines.get()), {"reset": ""})
    assert total_range(reopened) == lognormal_range(10_000, 1.1, 1.5, 1.5, 1.1, 1.5)
    assert total_range(inventory) == lognormal_range(10_000, 2)


def test_no_spread_is_not_certainty(signed_in, url, paper):
    text = visible_text(signed_in.post(quality_url(paper), BEST, follow=True).text)
    assert "does not make the total exact" in text
    assert "10.00 – 10.00" not in text


def test_an_inventory_closed_without_a_range_opens(signed_in, url, paper, close):
    close()
    figures = json.loads(Closing.objects.get().figures)
    del figures["uncertainty"]
    Closing._base_manager.update(figures=json.dumps(figures), qualities="[]")
    assert "Uncertainty" not in signed_in.get(url("results")).text
    assert "closed without a range" in signed_in.get(url("uncertainty")).text
    assert signed_in.get(url("workbook")).status_code == 200


def test_upstream_emissions_are_in_the_range_and_can_be_scored(signed_in, url, inventory, bills):
    inventory.lines.filter(source__kind="other").delete()
    inventory.count_upstream(True)
    for rated in signed_in.get(url("uncertainty")).context["rows"]:
        is_upstream_power = rated.rating.scope == 3 and "electricity" in rated.source
        address = reverse("inventories:quality", args=[inventory.pk, rated.rating.key])
        signed_in.post(address, BEST | {"fit": 5 if is_upstream_power else 1})
        if is_upstream_power:
            assert rated.rating.origin == "foreign"
            kg = rated.rating.mg / 1e6
    rest = float(inventory.tally().total) - kg
    assert tuple(end - rest for end in total_range(inventory)) == lognormal_range(kg, 2)
