import csv
import io
import re
from io import StringIO
from pathlib import Path

import pypdf
import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

import territories.engine
from petjada.models import Office
from sheets.reader import read_sheets
from territories import admin_urls
from territories.engine import SECTORS, SOURCES
from territories.models import Copy, PlaceResult, Run, RunPublishedError
from territories.places import atlas
from territories.statistics import invented
from territories.text.wording import CODES
from tests.statistics import HOME
from tests.support import pdf_text, visible_text

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("few_places")]
# The grid's factor is 0.31 in 2019, a stand-in, and 0.41 in 2018.
FILE = """place,year,population,electricity.residential,electricity.administration
04001,2019,1000,3000,1000
04013,2019,3000,6000,0
04001,2018,1000,2000,0
"""


@pytest.fixture
def published(official):
    official.load(FILE, "<b>census.csv")
    return official.publish(2018, 2019)


def rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_a_town_against_its_province_with_what_is_missing(client, published):
    page = visible_text(client.get(f"{published}04001/").text)
    # 4,000 MWh for 1,000 people. Its province's 10,000 MWh are of only some of its towns.
    assert "Electricity stand-in 1,240 " in page
    assert "Electricity 1.24 " in page
    assert "Agriculture Needs: the hectares of each crop." in page
    assert "Road transport first estimate" in page
    assert "%" not in page
    assert "The total is partial" in page
    assert "From the census." in page
    assert "Electricity stand-in 820 " in visible_text(
        client.get(f"{published}04001/?year=2018").text
    )


def test_an_area_whose_people_are_not_all_loaded_says_that_it_is_partial(client, published):
    page = visible_text(client.get(f"{published}04/").text)
    assert "Electricity stand-in Needs: the number of inhabitants." in page
    assert "3,100 *" in page


def test_a_sector_shows_its_equation_inputs_and_stand_ins(client, published):
    response = client.get(f"{published}04001/sectors/electricity/")
    page = visible_text(response.text)
    assert "CO₂ = Σ C(k) × FE(k)" in page
    assert "Electricity: Homes Abla, 2019 3,000 MWh <b>census.csv" in page
    assert "2019 stand-in 0.31" in page
    assert "<b>" not in response.text


def test_a_towns_page_reads_only_stored_results(client, published):
    with CaptureQueriesContext(connection) as queries:
        client.get(f"{published}04001/")
    assert len(queries) <= 4
    assert not [query for query in queries if '."statistics"' in query["sql"]]


def test_the_map_the_ranking_and_the_search(client, published):
    response = client.get("/territories/?sector=electricity&by=total")
    ranked = [(row.name, row.value) for row in response.context["page"]]
    assert ranked[:3] == [("Almería", 1860), ("Abla", 1240), ("Balanegra", None)]
    assert response.text.count('tabindex="-1"><path') == 7
    by_person = client.get("/territories/?sector=electricity&year=x").context["page"]
    assert [row.value for row in by_person][:2] == [1.24, 0.62]
    assert client.get("/territories/?q=Avla").status_code == 200
    assert client.get("/territories/?q=ejido, el").url == f"{published}04902/"
    assert [code for code, _name in client.get("/territories/?q=almeria").context["found"]] == [
        "04013",
        "04",
    ]


def test_the_downloads_agree_with_the_page(client, published, monkeypatch):
    monkeypatch.setattr("petjada.office.frame.current_office", lambda: Office(name="L'Oficina"))

    def electricity(found):
        return [
            float(row["value"])
            for row in found
            if row.get("source", row["sector"]) == "electricity" and row["place"] == "04001"
        ]

    assert electricity(rows(client.get(f"{published}04001/results.csv"))) == [820, 1240]
    assert electricity(rows(client.get(f"{published}results.csv"))) == [1240]
    header, *cells = read_sheets(client.get(f"{published}04001/results.xlsx").content)[0].rows
    assert electricity(dict(zip(header, row, strict=False)) for row in cells) == [820, 1240]
    text = pdf_text(client.get(f"{published}04001/report.pdf").content)
    assert "Electricity 1,240 t" in text
    assert "A stand-in replaces a figure" in text
    assert "Results published by L'Oficina" in text


def test_only_officials_see_what_is_not_published(client, signed_in, official):
    official.load(FILE)
    run = official.calculate(2019, 2019)
    assert "No results are published" in client.get("/territories/").text
    assert signed_in.get(f"/territories/{run.pk}/04001/").status_code == 404
    assert "not published" in official.client.get(f"/territories/{run.pk}/04001/").text
    known = {"group": "crop", "upload_id": 1, "run_id": run.pk}
    for route in admin_urls.urlpatterns:
        url = reverse(
            f"statistics:{route.name}", kwargs={k: known[k] for k in route.pattern.converters}
        )
        assert signed_in.get(url).url == signed_in.post(url).url == f"/admin/login/?next={url}"


def test_a_published_run_never_changes(client, official, published):
    before, run = client.get(f"{published}04001/results.csv").content, Run.objects.get()
    official.load(FILE.replace("3000,1000", "9000,1000"))
    later = official.publish(2018, 2019)
    assert official.client.post(f"{HOME}runs/{run.pk}/remove/").status_code == 403
    official.client.post(f"{HOME}runs/{run.pk}/", {"remark": "Another"})
    for change in (
        run.save,
        run.places.all().delete,
        lambda: PlaceResult.objects.update(place="x"),
        lambda: PlaceResult.objects.bulk_create([PlaceResult(run=run, place="x")]),
        lambda: Run.objects.update(remark="Another"),
    ):
        with pytest.raises(RunPublishedError):
            change()
    assert Run.objects.get(pk=run.pk).remark == "From the census."
    assert client.get(f"{published}04001/results.csv").content == before
    assert client.get("/territories/?q=Abla").url == f"{later}04001/"


def test_a_planner_tries_a_supplier_and_own_fuel_in_a_private_copy(client, published):
    before = client.get(f"{published}04001/results.csv").content
    own = {
        "supplier": "Som Energia",
        "supplier.factor": "0.1",
        "fuel.natural-gas.residential": "10",
    }
    link = client.post(f"{published}04001/own-figures/", own).url.partition("?")[0]

    found = {
        row["source"]: row
        for row in rows(client.get(f"{link}results.csv"))
        if row["year"] == "2019"
    }
    assert float(found["electricity"]["value"]) == 3000 * 0.31 + 1000 * 0.1
    # Its own gas, and the estimate for butane.
    assert float(found["fuels"]["value"]) == pytest.approx(10 * 56.13 + 2.1 * 63.1)
    marks = [found["fuels"][column] for column in ("statistics", "partial", "estimated")]
    assert marks == ["official+planner", "1", "1"]
    assert "own figure · Som Energia" in client.get(f"{link}sectors/electricity/").text
    assert client.get(f"{published}04001/results.csv").content == before

    assert "0 or more" in client.post(f"{link}own-figures/", {"population": "-1"}).text
    client.post(f"{link}own-figures/", {})
    assert Copy.objects.get().figures == {}
    client.post(f"{link}delete/")
    assert client.get(link).status_code == 404


def test_the_demonstration_has_every_source_and_says_everywhere_that_it_is_invented(
    client, official
):
    for _click in range(2):
        official.client.post(f"{HOME}runs/", {"invented": ""})
    call_command("territory_demo", stdout=StringIO())
    base = f"/territories/{Run.objects.get().pk}/"

    region = rows(client.get(f"{base}region/results.csv"))
    assert {row["source"] for row in region if float(row["value"]) and row["partial"] == "0"} == {
        *SOURCES
    }
    pages = [
        "",
        "04001/",
        "04904/?year=2010",
        "04001/own-figures/",
        *(f"04001/sectors/{s}/" for s in SECTORS),
    ]
    for page in pages:
        assert "Invented statistics" in client.get(base + page).text, page
    for name in ("results.csv", "04001/results.csv", "results.xlsx", "04001/results.xlsx"):
        response = client.get(base + name)
        assert "invented" in response.headers["Content-Disposition"]
        header, *cells = read_sheets(response.content)[0].rows
        assert {row[header.index("statistics")] for row in cells} == {"invented"}
    pdf = pypdf.PdfReader(io.BytesIO(client.get(f"{base}04001/report.pdf").content))
    assert all("Invented statistics" in page.extract_text() for page in pdf.pages)


def test_the_generator_is_seeded():
    territory = atlas().territory
    assert invented.statistics(territory) == invented.statistics(territory)
    assert invented.statistics(territory) != invented.statistics(territory, seed=1)


def test_every_note_of_the_engine_has_words():
    code = "".join(
        path.read_text() for path in Path(territories.engine.__file__).parent.rglob("*.py")
    )
    used = set(re.findall(r'\.(?:warn|lack)\(\s*"([a-z-]+)"', code))
    assert len(used) > 15
    assert used <= CODES


@pytest.mark.parametrize(("mwh", "doubted"), [("1200", False), ("1200000", True)])
def test_a_planners_slip_of_unit_is_questioned(client, published, mwh, doubted):
    own = {"electricity.administration": mwh}
    url = client.post(f"{published}04001/own-figures/", own).url
    # The warning stays for as long as the figure does.
    for _visit in range(2):
        assert ("off the published figure" in client.get(url).text) == doubted


def test_a_copys_figure_that_was_never_published_is_checked_too(client, published):
    page = client.post(f"{published}04001/own-figures/", {"waste.generated": "500000"}, follow=True)
    assert "Generated: 500,000 t is far from what is usual" in visible_text(page.text)


def test_years_without_their_statistics_are_named_before_publishing(client, official):
    official.load(FILE + "04001,2020,1000,,\n")
    run = official.calculate(2019, 2021)
    assert "No population is loaded for 2021." in official.text
    assert "Electricity: loaded for 2018–2019, and not for 2020–2021." in official.text
    official.send(remark="Early.")
    assert client.get("/territories/").context["year"] == 2020
    assert client.get(f"/territories/{run.pk}/04001/").context["footprint"].year == 2020
    page = visible_text(client.get(f"/territories/{run.pk}/04001/?year=2021").text)
    assert "Do not quote its total" in page
    assert "≈ –" not in page
    official.calculate(2018, 2019)
    assert "Some years lack" not in official.text
