import io
import re
from pathlib import Path

import pypdf
import pytest
from django.contrib.staticfiles import finders

from calculator.results.charts import SCOPE_COLOURS
from infrastructure.pdf import asset_paths, to_pdf
from infrastructure.pdf.renderer import BASE_URL, BundledAssets
from tests.support import activity, edition, pdf_text

pytestmark = pytest.mark.django_db


def test_the_example_report(client):
    response = client.get("/example/report.pdf")

    pdf, text = pypdf.PdfReader(io.BytesIO(response.content)), pdf_text(response.content)
    for expected in (
        "2,089.94",
        "495.05",
        "1,202.28",
        "392.61",
        "not a real town",
    ):
        assert expected in text
    assert "137,140 Nm³ × 2.13 kg CO₂/Nm³ = 292,108.2 kg" in text
    assert "OCCC 2017, §2.2.1" in text
    assert f"2 / {len(pdf.pages)}" in text
    assert pdf.root_object["/MarkInfo"]["/Marked"]
    assert "/StructTreeRoot" in pdf.root_object
    assert pdf.root_object["/Lang"] == "en"
    fonts = {
        font.get_object()["/BaseFont"] for font in pdf.pages[1]["/Resources"]["/Font"].values()
    }
    assert all("Petjada-Sans" in font for font in fonts)


def test_users_text_stays_text_and_warnings_are_printed(client, draft):
    markup = '<img src="x"><b>{{ 7 }}</b>'
    draft.add(activity("refrigerant", "R-407F", 1, "kg", site=markup))

    text = pdf_text(client.get("/calculator/report.pdf").content)

    assert markup.replace(" ", "") in text.replace(" ", "")
    assert "1,824.5" in text
    assert markup not in client.get("/calculator/results/").text


def test_many_sources_give_a_bounded_table_with_the_whole_total(client, draft):
    for number in range(1, 106):
        draft.add(
            activity(
                "other", f"Thing {number}", number, "kg", factor=1, factor_source="Lab", scope=3
            )
        )

    text = pdf_text(client.get("/calculator/report.pdf").content)

    assert "5 smaller lines 0.02" in text
    assert "Total 5.57" in text


@pytest.mark.parametrize("path", ["css/../../pyproject.toml", "js/petjada.js", "img/logo.svg?x"])
def test_only_listed_assets_load(path):
    with pytest.raises(ValueError, match="Only bundled"):
        BundledAssets(asset_paths()).fetch(BASE_URL + path)


def test_a_local_file_is_not_read(tmp_path):
    sheet = tmp_path / "private.css"
    sheet.write_text('p::after { content: "leaked" }')
    html = f'<title>t</title><link rel="stylesheet" href="{sheet.as_uri()}"><p>shown</p>'
    assert pdf_text(to_pdf(html)) == "shown 1 / 1"


def test_charts_use_the_stylesheets_colours():
    tokens = re.findall(r"--scope-(\d): (#\w+)", Path(finders.find("css/petjada.css")).read_text())
    assert {int(scope): colour for scope, colour in tokens} == {
        n: SCOPE_COLOURS[n] for n in (1, 2, 3)
    }


def test_a_note_is_printed_once_among_the_sources(client, draft, monkeypatch):
    monkeypatch.setattr("infrastructure.pdf.to_pdf", str.encode)
    draft.change_edition(edition("spain-2026"), "ES", 2025)
    for fuel in ("heating-oil", "diesel-b"):
        draft.add(activity("fuel", fuel, 100, "l"))

    html = client.get("/calculator/report.pdf").text

    before, _after = html.split("2025 factors come from copies")
    assert "Factors and sources" in before
    assert "Warnings" not in html
