"""A planner with no official, and how estimates and parts are shown."""

import re

import pytest
from django.utils import timezone

from territories.engine import EQUATIONS, SECTORS, SOURCES
from territories.models import Copy, Run
from territories.results.amounts import METRICS
from territories.text.gaps import NEEDS
from territories.text.indicators import INPUTS
from territories.text.symbols import SYMBOL, symbols_of
from tests.statistics import HOME
from tests.support import pdf_text, visible_text
from tests.territories.test_pages import rows

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("few_places")]
START = "/territories/start/04001/"


def start(client, figures):
    answer = client.post(START, {"year": 2021, "population": 1000} | figures)
    return answer.url.partition("?")[0]


def results(client, link, year="2021"):
    found = rows(client.get(f"{link}results.csv"))
    return {row["source"]: row for row in found if row["year"] == year}


def test_population_alone_gives_marked_estimates_and_a_pdf(client):
    assert START in client.get("/territories/?q=abla").text
    year = timezone.localdate().year - 1
    link = start(client, {"year": year})
    transport = results(client, link, str(year))["transport"]
    assert (transport["estimated"], transport["statistics"]) == ("1", "planner")
    assert "would replace it" in transport["note"]
    for page in ("", *(f"sectors/{sector}/" for sector in SECTORS)):
        assert "not an official result" in client.get(link + page).text
    assert client.get(f"{link}results.xlsx").status_code == 200
    text = pdf_text(client.get(f"{link}report.pdf").content)
    assert "First estimate" in text
    assert "Livestock. Needs: the number of farm animals of each kind." in text
    assert "Waste per inhabitant · 2014 504" in text
    assert "Tourist towns make more." in text
    assert "Enteric fermentation" not in text
    assert "trading is left out" not in text
    assert client.post(f"{link}delete/").url == "/territories/"


@pytest.mark.parametrize("population", ["", "0", "x"])
def test_the_population_is_needed(client, population):
    assert (
        "population"
        in client.post(START, {"year": 2021, "population": population}).context["form"].errors
    )
    assert not Copy.objects.exists()


def test_own_figures_in_their_own_units_complete_every_sector(client):
    figures = {
        **{"electricity.residential": "2000000", "electricity.residential-unit": "kWh"},
        **{"road-fuel.diesel": "100000", "road-fuel.diesel-unit": "l"},
        **{"road-fuel.petrol": "50", "road-fuel.petrol-unit": "t"},
        **{"fuel.natural-gas.residential": "1000", "fuel.natural-gas.residential-unit": "MWh"},
        **{"waste.landfilled": "300", "waste.composted": "50", "landfill.capture": "1"},
        **{"landfill.biogas.flare": "100", "wastewater.treatment": "septic"},
        **{"fgas.sf6": "4", "fgas.hfc-pfc": "100", "sink.forest": "10", "forest-correction": "1"},
        **{f"{group}-complete": "on" for group in ("electricity", "fuel", "crop", "livestock")},
    }
    link = start(client, figures)
    found = results(client, link)
    for source in (*METRICS["all"], "sinks"):
        assert found[source]["value"], source
        assert (found[source]["partial"], found[source]["estimated"]) == ("0", "0"), source
    expected = {
        "electricity": 2000 * 0.259,
        "transport": (83.3 * 43.1 * 72.798 + 50 * 43.2 * 73.6885) / 1000 * 0.93,
        "fuels": 3.6 * 0.901 * 56.13,
        "wastewater-ch4": 1350 * 60e-6 * 365 * 0.6 * 0.5 * 25,
    }
    assert {key: float(found[key]["value"]) for key in expected} == pytest.approx(
        expected, rel=1e-5
    )
    assert "%" in visible_text(client.get(link).text)
    form = client.get(f"{link}own-figures/").context["form"]
    assert (form["road-fuel.diesel"].initial, form["road-fuel.diesel-unit"].initial) == (
        100_000,
        "l",
    )


def test_the_councils_electricity_alone_does_not_pass_for_the_towns(client):
    electricity = results(client, start(client, {"electricity.administration": "100"}))[
        "electricity"
    ]
    assert float(electricity["value"]) > 3000 * 0.259
    assert electricity["estimated"] == "1"


@pytest.mark.parametrize(
    ("key", "unit", "right", "slip", "shown"),
    [
        # The sector's total stays under 50 t an inhabitant.
        ("electricity.administration", "MWh", "180", "180000", "administration: 180,000 MWh"),
        ("electricity.residential", "kWh", "1500000", "1500", "Homes: 1,500 kWh"),
        ("road-fuel.diesel", "l", "500000", "500", "Diesel: 500 l"),
        ("waste.rate", "", "500", "0.5", "Per inhabitant: 0.5 kg"),
    ],
)
def test_a_slip_of_unit_is_named_without_published_figures(client, key, unit, right, slip, shown):
    link = start(client, {key: slip, f"{key}-unit": unit})
    [warning] = client.get(link).context["footprint"].likely_slips
    assert shown in warning
    client.post(f"{link}own-figures/", {"population": 1000, key: right, f"{key}-unit": unit})
    assert "Check" not in visible_text(client.get(link).text)


def test_a_sector_far_off_is_questioned_when_no_single_figure_is(client):
    link = start(client, {"fuel.coal.industry": "400", "fuel.fuel-oil.industry": "400"})
    assert "Check figures and units" in client.get(link).text


def test_a_sector_says_only_what_it_lacks_and_leads_to_its_boxes(client):
    link = start(client, {"year": 2024})
    renewables = visible_text(client.get(f"{link}sectors/renewables/").text)
    assert "Needs: a factor that the method does not print" in renewables
    assert renewables.count("Taken from the nearest year") == 1
    page = client.get(f"{link}sectors/waste/").text
    # 504 kg for each of 1,000 people, of which 62 % is landfilled.
    assert "Landfilled 312.48 t" in visible_text(page)
    form = client.get(re.search(r'href="([^"]+)#figures', page)[1].replace("&amp;", "&"))
    opened = [group.name for group in form.context["groups"] if group.is_open]
    assert opened == ["Municipal waste", "Landfill gas"]


def test_years_that_count_other_sources_make_no_trend(client):
    link = start(client, {})
    client.post(f"{link}own-figures/?year=2019", {"population": 900})
    assert client.get(link).context["footprint"].chart
    client.post(f"{link}own-figures/?year=2019", {"population": 900, "livestock.sheep": 9000})
    page = client.get(link)
    assert page.context["footprint"].chart is None
    assert "2019 Counts other sources" in visible_text(page.text)


def test_a_total_is_not_ranked_against_ones_that_count_other_sources(client, official):
    official.load(
        "place,year,population,livestock.sheep\n04001,2019,10,500\n04013,2019,300,\n04902,2019,200,"
    )
    official.publish(2019, 2019)
    response = client.get("/territories/?by=total")
    ranked = [row.name for row in response.context["page"] if row.value is not None]
    assert ranked == ["Almería", "El Ejido"]
    assert response.text.count('fill="url(#estimate-') == 2
    assert "Abla Almería · Counts other sources" in visible_text(response.text)


def test_the_pdf_says_that_trading_plants_were_left_out_if_they_were(client, official):
    official.load("place,year,electricity.industry,electricity.ets\n04001,2019,900,400")
    text = pdf_text(client.get(f"{official.publish(2019, 2019)}04001/report.pdf").content)
    assert "The electricity of plants under emissions trading is left out." in text
    assert "The fuel of plants" not in text


def test_a_copy_of_an_earlier_releases_run_gets_no_estimates(client, official):
    official.load("place,year,population\n04001,2019,900")
    run = official.calculate(2019, 2019)
    Run.objects.update(with_estimates=False)
    official.send(remark="Old")
    link = client.post(f"/territories/{run.pk}/04001/own-figures/", {}).url.partition("?")[0]
    assert results(client, link, "2019")["transport"]["value"] == ""


def test_the_home_page_and_the_checklist_say_what_the_installation_has(client, official):
    assert "Get a first estimate" in client.get("/").text
    official.load("place,year,population\n04001,2018,9\n04001,2019,9\n04001,2021,9")
    assert "✓ 2018–2019, 2021" in official.client.get(HOME).text
    official.publish(2019, 2019)
    assert "See the published emissions" in client.get("/").text


def test_every_input_has_a_planners_words():
    assert set(NEEDS) == set(INPUTS)


@pytest.mark.parametrize("sector", SECTORS)
def test_every_symbol_is_defined(sector):
    sources = METRICS[sector] + (METRICS["fossil"] if sector == "renewables" else [])
    equations = [EQUATIONS[number] for key in sources for number in SOURCES[key].equations]
    used = set(SYMBOL.findall(" ".join(equations)))
    # Chemical formulas and mathematics explain themselves.
    plain = re.compile("CO₂e?|CH₄|N₂O|SF₆|HFC|PFC|H|O|Σ|max|exp|⁶|³")
    undefined = used - dict(symbols_of(sector, equations)).keys()
    assert [symbol for symbol in undefined if not plain.fullmatch(symbol)] == []


@pytest.mark.parametrize(("industry", "is_trend"), [(1100, True), (90_000, False)])
def test_an_average_far_from_a_real_figure_makes_no_trend(client, industry, is_trend):
    link = start(client, {"electricity.residential": 1500})
    own = {"population": 1000, "electricity.residential": 1500, "electricity.industry": industry}
    client.post(f"{link}own-figures/?year=2019", own)
    for year, other in ((2019, 2021), (2021, 2019)):
        page = visible_text(client.get(f"{link}?year={year}").text)
        assert (f"{other} Counts other sources" not in page) == is_trend
        assert ("may be far off" in page) == (year == 2021 and not is_trend)


def test_an_estimate_is_set_against_statistics_from_outside_the_runs_years(client, official):
    official.load(
        "place,year,population,electricity.industry,electricity.ets\n"
        "04001,2019,1000,90000,40000\n04001,2021,1000,,\n04013,2019,1000,20,0\n04013,2021,1000,,"
    )
    published = official.publish(2021, 2021)
    assert "may be far off" not in client.get(f"{published}04013/").text
    page = visible_text(client.get(f"{published}04001/").text)
    # 187 + 1,044 + 843 + 1,534 + 473 + 40 kWh for each of 1,000 people.
    assert "first estimate of 4,121 MWh" in page
    assert "for 2019 it would be 50,000 MWh" in page


@pytest.mark.parametrize(("people", "is_questioned"), [(1100, False), (9000, True), (100, True)])
def test_a_population_is_checked_against_the_published_one(client, official, people, is_questioned):
    official.load("place,year,population\n04001,2019,1000")
    published = f"{official.publish(2019, 2019)}04001/"
    assert published in client.get(START).text
    over = client.post(f"{published}own-figures/", {"population": people}).url
    for link in (over, start(client, {"population": people})):
        assert ("published for 2019 is 1,000" in client.get(link).text) == is_questioned


def test_unusual_figures_stay_confirmed_until_they_change(client):
    link = start(client, {"electricity.agriculture": 15_000})
    page = visible_text(client.post(f"{link}own-figures/", {"confirm": ""}, follow=True).text)
    assert "Check its unit" not in page
    assert "has confirmed: Electricity: Agriculture." in page
    client.post(f"{link}own-figures/", {"population": 1000, "electricity.agriculture": 15_000_000})
    assert "Check its unit" in client.get(link).text
