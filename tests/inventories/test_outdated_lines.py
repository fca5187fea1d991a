"""A later release may calculate a stored line differently, or refuse it."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

from accounts.digests import digest_of
from calculator.engine import ActivityError
from calculator.engine.kinds import KINDS
from calculator.engine.phrases import Message
from inventories.models.plan import Plan
from inventories.models.token import Token
from inventories.reports.figures import figures_of
from sheets.reader import read_sheets
from tests.support import activity, add_in_bulk, edition, plain, visible_text

pytestmark = pytest.mark.django_db
SOME_LINES = "would now come out differently or can no longer be calculated"


@pytest.fixture
def release(monkeypatch, inventory, line, pdfs_as_html):
    """Installs a release with another method for fuels, over sums that are already kept."""
    inventory.add(activity("water", "", 1000, "m3"))
    figures_of(inventory)

    def install(finish):
        monkeypatch.setitem(KINDS, "fuel", replace(KINDS["fuel"], finish=finish))
        monkeypatch.setattr("inventories.models.stamp.PROGRAM_DIGEST", "the next")

    return install


def doubled(sheet):
    sheet.scale(D(2), D(1))


def refused(_sheet):
    raise ActivityError("type", Message("Say which type it is."))


def recalculate(client, inventory):
    url = f"/inventories/{inventory.pk}/lines/bulk/?action=recalculate&all=1&result=outdated"
    seen = client.get(url).context["selection"].fingerprint
    return client.post(url, {"seen": seen}, follow=True)


def test_the_stored_figure_counts_and_every_output_says_so(signed_in, client, inventory, release):
    release(doubled)
    url = f"/inventories/{inventory.pk}/"
    Token.objects.create(organisation=inventory.organisation, digest=digest_of("secret"))

    results = signed_in.get(f"{url}results/")
    listed = visible_text(signed_in.get(f"{url}lines/?result=outdated").text)
    sheets = read_sheets(signed_in.get(f"{url}report.xlsx").content)
    api = client.get(f"/api/v1{url}lines", headers={"Authorization": "Bearer secret"}).json()

    # 949 m³ at 2.13, and 1,000 m³ of water at 0.395.
    assert results.context["report"].summary.total == D("2021.37") + 395
    assert SOME_LINES in results.text
    assert "action=recalculate" in results.text
    assert SOME_LINES in signed_in.get(f"{url}report.pdf").text
    assert SOME_LINES in str(sheets[-1].rows)
    assert "would now come out differently" in signed_in.get(f"{url}report/close/").text
    sentence = "at 2,021.37 kg CO₂e, but would now come to 4,042.74 kg CO₂e"
    assert sentence in listed
    assert "1 line " in listed
    gas, water = api["items"]
    assert (gas["kg"], gas["gases"], water["warnings"]) == ("2021.37", {"CO2e": "2021.37"}, [])
    assert sentence in plain(gas["warnings"][0])


def test_recalculating_stores_the_new_figure_and_is_recorded(signed_in, inventory, release):
    release(doubled)

    assert "1 line was changed" in recalculate(signed_in, inventory).text

    assert [line.kg for line in inventory.lines.all()] == [D("4042.74"), 395]
    assert SOME_LINES not in signed_in.get(f"/inventories/{inventory.pk}/results/").text
    history = visible_text(signed_in.get(f"/inventories/{inventory.pk}/history/").text)
    assert "Lines: 1. The sum of all lines went from 2.42 t CO₂e to 4.44" in history


def test_saving_a_line_again_recalculates_it(inventory, line, release):
    release(doubled)
    inventory.change(line, line.activity, line.version)
    assert inventory.lines.first().kg == D("4042.74")


def test_a_line_that_is_now_refused_breaks_no_page(signed_in, inventory, line, release):
    earlier = inventory.organisation.inventories.create(
        edition=inventory.edition, region="ES-CT", year=2015
    )
    earlier.add(activity("fuel", "natural-gas", 9000, "kWh", site="Library"))
    organisation = f"/organisations/{inventory.organisation_id}/"
    target = {"base_year": 2015, "target_year": 2030, "target_percent": 30}
    signed_in.post(f"{organisation}plan/target/", target)
    plan = Plan.objects.get()
    source = plan.source_for(earlier.lines.get().activity)
    plan.measures.create(year=2020, source=source, key="use-less", sizes={"part": "10"})
    release(refused)

    url = f"/inventories/{inventory.pk}/"
    for page in (
        *("results/", "results/register/", "lines/", f"lines/{line.pk}/", "add/fuel/", "compare/"),
        *("to-do/", "history/", "report/close/", "report.pdf", "report.xlsx", "report.csv"),
        f"factors/?region=ES-CT&year=2016&edition={edition('occc-2020').pk}",
    ):
        assert signed_in.get(url + page).status_code == 200, page
    for page in ("plan/", "plan/sources/"):
        assert signed_in.get(organisation + page).status_code == 200, page
    assert "can no longer be calculated" in signed_in.get(f"{url}lines/").text
    assert "Say which type it is" in recalculate(signed_in, inventory).text
    assert figures_of(inventory).totals.total == D("2021.37") + 395


def test_rounding_line_by_line_is_no_difference(inventory):
    # Each is 0.00213 mg and counts as 1 mg, which is the most that rounding can add.
    add_in_bulk(inventory, [activity("fuel", "natural-gas", "0.000000001", "m3")] * 500)
    figures = figures_of(inventory)
    assert (figures.has_outdated_lines, figures.totals.by_gas) == (False, {"CO2": D("0.0005")})


def test_a_gram_is_a_difference(inventory, line):
    inventory.lines.update(mg=line.mg + 1000)
    assert figures_of(inventory).has_outdated_lines
