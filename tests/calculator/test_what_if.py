import html
import re
from decimal import Decimal

import pytest
from django.utils import translation

from calculator.engine.reductions import REDUCTIONS
from calculator.whatif.proposals import propose
from factors.store import factor_set
from tests.support import activity, edition, plain

pytestmark = pytest.mark.django_db

POWER = {"activity": "electricity", "type": "grid", "quantity": "38000", "unit": "kWh"}
GAS = {"activity": "fuel", "type": "natural-gas", "quantity": "1200", "unit": "m3"}
OIL = {"activity": "fuel", "type": "heating-oil", "quantity": "1000", "unit": "l"}
TO_GAS = OIL | {"new_type": "natural-gas"}
RUBBISH = {"type": "mixed", "quantity": "3000", "unit": "kg", "part_unit": "kg"}


@pytest.fixture
def ask(client):
    setting = {"in-region": "ES-CT", "in-year": 2016, "in-edition": edition("occc-2017").pk}

    def get(measure, answers, **headers):
        return client.get(f"/what-if/{measure}/", setting | answers, headers=headers)

    return get


def saving(response):
    found = re.search(r'class="figure">(\S+)', response.text)
    return found and found[1]


@pytest.mark.parametrize(
    ("measure", "answers", "expected"),
    [
        ("use-less", POWER | {"part": "8"}, "936.32"),
        ("use-less", GAS | {"part": "5"}, "127.80"),
        ("change-fuel", GAS | {"new_type": "natural-gas", "new_quantity": "1140"}, "127.80"),
        ("change-fuel", TO_GAS | {"efficiency": "85", "new_efficiency": "90"}, "808.63"),
        ("change-fuel", TO_GAS | {"new_quantity": "949"}, "808.63"),
        (
            "change-fuel",
            GAS
            | {"quantity": "3500000", "new_type": "biomass", "part": "15"}
            | {"efficiency": "90", "new_efficiency": "90"},
            "1,118,250.00",
        ),
        (
            "separate-waste",
            RUBBISH | {"glass": "200", "packaging": "600", "paper": "300", "organic": "900"},
            "830.37",
        ),
        ("save-water", {"quantity": "2100", "part": "160", "part_unit": "m3"}, "63.20"),
    ],
)
def test_the_guides_savings(ask, measure, answers, expected):
    assert saving(ask(measure, answers)) == expected


def test_the_working_shows_both_sides_and_the_change(ask):
    text = plain(ask("change-fuel", TO_GAS | {"efficiency": "85", "new_efficiency": "90"}).text)
    assert "1,000 l × 2.83 kg CO₂/l = 2,830 kg" in text
    assert "10,602 kWh × 85 % ÷ 90 % = 10,013 kWh" in text
    assert "2,830 kg − 2,021.37 kg = 808.63 kg" in text


def test_every_measure_opens_empty_for_every_kind_and_says_what_is_missing(client):
    assert client.get("/what-if/").text.count('href="/what-if/') >= len(REDUCTIONS)
    for key, measure in REDUCTIONS.items():
        for kind in measure.kinds:
            page = client.get(f"/what-if/{key}/", {"activity": kind, "calculate": ""})
            assert "This is needed." in page.text, (key, kind)
    assert "field__error" not in client.get("/what-if/change-fuel/").text
    assert client.get("/what-if/save-water/?activity=fuel").status_code == 404


def test_a_link_means_the_same_in_every_language(ask, client):
    typed = GAS | {"quantity": "1.200", "part": "5,0", "numbers": "ca"}
    live = ask("use-less", typed, accept_language="ca", hx_request="true")
    assert "<html" not in live.text
    assert saving(live) == "127,80"
    opened = client.get(live["HX-Replace-Url"], headers={"accept-language": "en"})
    assert saving(opened) == "127.80"
    assert 'value="1200"' in opened.text


@pytest.mark.parametrize(
    ("answers", "complaint"),
    [
        ({"part": "101"}, "Enter 100 or less."),
        ({"part": "40000", "part_unit": "kWh"}, "more than the 38,000 kWh that there is"),
        ({"part": "<b>"}, 'value="&lt;b&gt;"'),
        ({"part": "8", "in-year": "1"}, "field__error"),
        ({"part": "8", "in-edition": "9" * 30}, "field__error"),
        ({"part": "8", "type": "exported"}, "does not apply to this activity"),
    ],
)
def test_bad_input_gives_no_figure(ask, answers, complaint):
    page = ask("use-less", POWER | answers | {"calculate": ""})
    assert complaint in plain(page.text)
    assert saving(page) is None


def test_a_change_for_the_worse_says_so(ask):
    page = ask("change-fuel", GAS | {"new_type": "heating-oil", "new_quantity": "1000"})
    assert "This would emit more" in page.text
    assert saving(page) == "274.00"


def test_proposals_add_up_bills_and_come_largest_first():
    bills = [activity("electricity", "grid", 500, "kWh", note=str(month)) for month in range(6)]
    proposals = propose(bills, factor_set(edition("occc-2017")), 2016)
    assert [(each.title, each.saving) for each in proposals] == [
        ("Switch to a renewable electricity contract", 924),
        ("Put up solar panels", 231),
        ("Use a tenth less electricity", Decimal("92.4")),
    ]
    assert proposals[2].assumption == "Supposing you use a tenth less."


@pytest.mark.parametrize(("key", "year"), [("occc-2017", 2016), ("spain-2025", 2025)])
def test_each_proposals_link_opens_on_its_saving(client, key, year):
    household = [
        activity("electricity", "supplier", 3000.5, "kWh", factor=0.2, factor_source="Bill"),
        activity("fuel", "butane", 12, "bottle", share=50),
        activity("road", "diesel", 900, "EUR", vehicle="car", price=1.459),
        activity("road", "petrol", 8000, "km", vehicle="car", occupants=2),
        activity("flight", "economy", 2, "return-trip", route=("BCN", "LHR"), passengers=2),
        activity("waste", "mixed", 400, "kg"),
        activity("water", "", 90, "m3"),
    ]
    with translation.override("ca"):
        proposals = propose(household, factor_set(edition(key)), year, "ES-CT")
    assert {each.link.split("/")[2] for each in proposals} == REDUCTIONS.keys()
    for each in proposals:
        page = client.get(each.link, headers={"accept-language": "en"})
        assert page.context["shown"], html.unescape(each.link)
        assert page.context["shown"].comparison.saving == each.saving


def test_a_saving_is_split_into_traded_and_diffuse(client):
    question = {"activity": "electricity", "quantity": 38000, "unit": "kWh", "part": 8}
    setting = {"in-region": "ES-CT", "in-year": 2016}
    page = client.get("/what-if/use-less/", question | setting).text
    assert "trading: 936.32 kg. Outside it (diffuse emissions): 0 kg." in plain(page)


def test_the_working_has_two_decimals_and_each_note_once(client):
    car = {"type": "diesel", "vehicle": "car", "quantity": "12562.9", "unit": "km"}
    change = {"new_type": "rodalies", "part": 50, "people": 1, "in-region": "ES", "in-year": 2025}
    page = client.get("/what-if/take-train/", {"activity": "road"} | car | change)
    text = plain(page.text)
    # 12,562.9 × 0.159 = 1,997.5011, and half of it plus 6,281.45 × 0.03768 = 1,235.435586
    assert "× 0.03768 kg CO₂e/passenger-km = 236.69 kg" in text
    assert "1,997.5 kg − 1,235.44 kg = 762.07 kg" in text
    notes = re.findall(r'class="note">\s*(.*?)\s*<', page.text)
    assert len(notes) == len(set(notes)) == 2


def test_someone_who_sorts_some_waste_is_proposed_to_sort_more():
    residual = activity("waste", "residual", 1000, "kg")
    [proposal] = propose([residual], factor_set(edition("spain-2026")), 2025)
    left = {each.activity.type: each.activity.quantity for each in proposal.comparison.after}
    assert left == {"residual": 700, "organic": 200, "packaging": 100}
