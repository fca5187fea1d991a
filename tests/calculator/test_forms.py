"""The activity forms, as a browser without JavaScript posts them."""

from decimal import Decimal as D

import pytest
from django.forms import ChoiceField
from django.utils import translation

from calculator.engine.kinds import KINDS
from calculator.files.reader import calculate_file
from calculator.forms import FORMS
from calculator.forms.library import LibraryForm
from calculator.text.wording import Wording
from factors.store import factor_set
from sheets.numbers import format_for_input
from tests.support import CASES, case_rows, edition, pinned_factors

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}


def form_for(kind, answers, under="occc-2017", **options):
    return form_under(factor_set(edition(under)), kind, answers, **options)


def form_under(factors, kind, answers, **options):
    return FORMS[kind](
        answers,
        factors=factors,
        year=factors.last_year,
        region="ES-CT",
        wording=Wording(),
        **options,
    )


def offered(form, name):
    return [key for key, _label in form.fields[name].choices if key]


def test_every_kind_has_a_form():
    assert list(FORMS) == list(KINDS)


@pytest.mark.parametrize("language", ["ca", "es", "en"])
def test_typed_numbers_are_read_as_the_table_says(client, draft, language):
    for row in case_rows("typed-numbers.csv"):
        expected = row["in_english" if language == "en" else "in_catalan_or_spanish"]
        draft.lines.all().delete()
        answers = {"type": "grid", "unit": "kWh", "quantity": row["typed"]}
        response = client.post(
            "/calculator/add/electricity/", answers, headers={"Accept-Language": language}
        )
        if expected == "refused":
            assert "quantity" in response.context["form"].errors, row
            assert not draft.lines.exists()
        else:
            assert draft.lines.get().activity.quantity == D(expected), row


@pytest.mark.parametrize(
    ("answers", "field"),
    [
        ({"quantity": "lots"}, "quantity"),
        ({"quantity": "-5"}, "quantity"),
        ({"quantity": "NaN"}, "quantity"),
        ({"quantity": "9" * 40}, "quantity"),
        ({"quantity": "999999999999"}, "quantity"),
        ({"quantity": ""}, "quantity"),
        ({"unit": "bottle"}, "unit"),
        ({"unit": "parsec"}, "unit"),
        ({"type": "peat"}, "type"),
        ({"share": "101"}, "share"),
        ({"factor": "2"}, "factor_source"),
        ({"date": "0001-01-01"}, "date"),
        ({"site": "a\x00b"}, "site"),
        ({"note": "x" * 501}, "note"),
    ],
)
def test_bad_input_gets_a_message_beside_its_field_and_stays(client, draft, answers, field):
    typed = {"type": "natural-gas", "quantity": "949", "unit": "m3", "site": "Library"} | answers

    response = client.post("/calculator/add/fuel/", typed)

    assert list(response.context["form"].errors) == [field]
    assert f'id="id_{field}_error"' in response.text
    assert response.context["form"]["quantity"].value() == typed["quantity"]
    assert not draft.lines.exists()


def test_the_live_result_saves_nothing_and_does_not_nag(client, draft):
    url = "/calculator/add/fuel/"
    waiting = client.post(url, {"type": "natural-gas"}, headers=LIVE)
    done = client.post(
        url, {"type": "natural-gas", "quantity": "949.0", "unit": "m3"}, headers=LIVE
    )

    assert "field__error" not in waiting.text
    assert "2,021.37" in done.text
    assert "Read as 949" in done.text
    assert "<html" not in done.text
    assert not draft.lines.exists()


def test_a_form_offers_what_the_edition_can_calculate():
    assert "town-gas" not in offered(form_for("fuel", {}), "type")
    assert "town-gas" in offered(form_for("fuel", {}, "balears-2023"), "type")
    assert offered(form_for("fuel", {"type": "natural-gas"}), "unit") == ["m3", "kWh", "MWh", "GJ"]
    assert offered(form_for("road", {"type": "electric"}), "unit") == ["kWh", "km"]


def test_a_new_type_resets_the_unit_only_while_no_quantity_is_typed():
    changed = {"type": "heating-oil", "shown_type": "butane", "unit": "bottle"}
    assert form_for("fuel", changed)["unit"].value() == "l"
    assert "unit" in form_for("fuel", changed | {"quantity": "4"}).errors


def test_only_the_questions_that_apply_are_asked():
    litres = form_for("road", {"type": "diesel", "unit": "l", "vehicle": "car"})
    km = form_for("road", {"type": "diesel", "unit": "km", "vehicle": "car"})
    assert {"size", "standard", "road"} <= km.fields.keys() - litres.fields.keys()


ENTERED = [
    (
        "electricity",
        "type=supplier unit=kWh quantity=1000 factor=0.36 factor_source=Bill",
        "360",
        2,
    ),
    ("heat", "unit=kWh quantity=1000 factor=0.21 factor_source=Bill", "210", 2),
    (
        "fuel",
        "type=biomass unit=t quantity=2 fossil_share=10 factor=3000 factor_source=Lab",
        "600",
        1,
    ),
    ("fuel", "type=other unit=kg quantity=10 factor=1.5 factor_source=Lab", "15", 1),
    ("road", "type=B biofuel=50 unit=l quantity=100", "130.8", 1),
    ("road", "type=diesel unit=EUR quantity=534 region=ES-IB whose=3:commuting", "1251.5", 3),
    ("road", "type=diesel unit=EUR quantity=150 price=1.5", "250.3", 1),
    ("road", "type=petrol unit=km quantity=12000 model_factor=119 factor_source=IDAE", "1428", 1),
    (
        "road",
        "type=diesel unit=km quantity=1000 vehicle=car size=1900 registered=1998 road=rural",
        "132.41",
        1,
    ),
    (
        "road",
        "type=petrol unit=km quantity=1000 vehicle=motorcycle engine=two-stroke "
        "size=125 road=urban",
        "97.12",
        1,
    ),
    (
        "road",
        "type=diesel unit=km quantity=100 vehicle=coach size=15 road=rural occupants=10",
        "6.6169",
        1,
    ),
    ("road", "type=electric unit=km quantity=1000 battery=50 range=400", "38.5", 2),
    (
        "transit",
        "type=ave unit=return-trip origin=Barcelona-Sants destination=girona quantity=2",
        "11.259752",
        3,
    ),
    ("transit", "type=ferry unit=km quantity=200 passengers=2", "120", 3),
    ("flight", "unit=kgCO2 quantity=1282.6", "1282.6", 3),
    ("freight", "type=large-ship unit=km quantity=500 load=20", "900", 3),
    ("machinery", "type=diesel-b unit=l quantity=400", "1068.4", 1),
    (
        "ship",
        "type=heavy-fuel-oil unit=t quantity=2 share=10 whose=3:outsourced-transport",
        "622.8",
        3,
    ),
    ("aircraft", "type=kerosene unit=kg quantity=1000", "3150", 1),
    ("train", "type=other unit=l quantity=10 factor=2.7 factor_source=Operator", "27", 1),
    ("refrigerant", "type=R-404A unit=kg quantity=5 whose=3:other", "19610", 3),
    (
        "refrigerant",
        "type=blend unit=kg quantity=1 gas_1=HFC-32 share_1=50 gas_2=HFC-125 share_2=50",
        "2087.5",
        1,
    ),
    ("refrigerant", "type=SF6 unit=kg quantity=5 incident=none", "0", 1),
    ("waste", "type=glass unit=m3 quantity=2", "18.3", 3),
    ("water", "unit=m3 quantity=2100 date=2016-03-01", "829.5", 3),
    (
        "other",
        "type=Clinker unit=t quantity=10 factor=440 factor_source=Plant whose=1:process",
        "4400",
        1,
    ),
]


@pytest.mark.parametrize(("kind", "typed", "kg", "scope"), ENTERED)
def test_each_route_is_saved(client, draft, kind, typed, kg, scope):
    response = client.post(
        f"/calculator/add/{kind}/", dict(part.split("=") for part in typed.split())
    )

    assert response.status_code == 302, response.context["form"].errors
    line = draft.lines.get()
    assert (line.kg, line.scope) == (D(kg), scope)
    assert client.get(f"/calculator/lines/{line.pk}/").context["form"].result.kg == D(kg)


@pytest.mark.parametrize("language", ["ca", "en"])
@pytest.mark.parametrize("key", ["occc-2017", "balears-2023"])
def test_opening_a_line_and_saving_it_changes_nothing(key, language):
    file = calculate_file((CASES / f"{key}.csv").read_bytes(), factor_set(edition(key)), Wording())
    with translation.override(language):
        for entry in file.entries.values():
            opened = form_for(entry.activity.kind, None, key, editing=entry)
            shown = {field.name: field.value() for field in opened if field.value() is not None}
            # The form insists on what a file may leave out.
            shown |= {"factor_source": "A bill"}
            if entry.activity.kind == "other":
                shown["type"] = "Lime"
            posted = {
                k: format_for_input(v, language) if isinstance(v, D) else str(v)
                for k, v in shown.items()
            }

            saved = form_for(entry.activity.kind, posted, key, editing=entry, submitted=True)

            assert not saved.errors, entry.activity
            before, after = entry.result, saved.result
            assert (after.kg, after.scope, after.category) == (
                before.kg,
                before.scope,
                before.category,
            )


@pytest.mark.parametrize(
    "key", ["occc-2013", "occc-2020", "balears-2023", "spain-2025", "spain-2026"]
)
def test_whatever_is_offered_gives_a_result_or_a_next_question(key):
    factors = pinned_factors(key)
    for kind in FORMS:
        # The library is the same under every edition.
        if issubclass(FORMS[kind], LibraryForm) and key != "spain-2026":
            continue
        blank = form_under(factors, kind, {})
        lists_types = isinstance(blank.fields.get("type"), ChoiceField)
        for type_ in offered(blank, "type") if lists_types else []:
            typed = form_under(factors, kind, {"type": type_})
            # A form with only one unit does not ask for it.
            asks_unit = isinstance(typed.fields["unit"], ChoiceField)
            for unit in offered(typed, "unit") if asks_unit else [typed.answers["unit"]]:
                form = form_under(factors, kind, {"type": type_, "unit": unit, "quantity": "10"})
                assert not form.errors, (kind, type_, unit)


def test_an_edition_without_the_factor_says_so(client, start):
    start("occc-2013", 2012)
    response = client.post("/calculator/add/water/", {"unit": "m3", "quantity": "10"})
    assert "OCCC 2013 has no factor" in response.text
    assert response.context["form"].shows_more


def test_places_are_suggested_and_picked(client, draft):
    answers = {"unit": "trip", "origin": "BCN", "destination": "londres", "quantity": "1"}

    typed = client.post("/calculator/add/flight/", answers, headers=LIVE).context["form"]
    picked = client.post("/calculator/add/flight/", answers | {"pick": "destination:LHR"}).context[
        "form"
    ]

    assert "LHR" in dict(typed.suggestions["destination"])
    assert (typed.errors, typed.result) == ({}, None)
    assert picked.activity.route == ("BCN", "LHR")
    assert not draft.lines.exists()


def test_a_supplier_is_picked_by_typing_part_of_its_name():
    answers = {"type": "grid", "unit": "kWh", "quantity": "1000", "supplier": "endes"}

    typed = form_for("electricity", answers, "spain-2026")
    picked = form_for(
        "electricity", answers | {"pick": "supplier:ENDESA ENERGÍA S.A.U."}, "spain-2026"
    )

    assert typed.suggestions["supplier"][0][0] == "ENDESA ENERGÍA S.A.U."
    assert (picked.activity.type, picked.result.kg) == ("supplier", 255)


def test_kilometres_ask_for_details_only_under_the_guides_tables():
    answers = {"type": "diesel", "unit": "km", "quantity": "1000", "vehicle": "car"}

    simple = form_for("road", answers, "spain-2026")
    finer = form_for("road", answers | {"km_table": "guide"}, "spain-2026")

    assert "size" not in simple.fields
    assert (simple.activity.km_table, simple.result.warnings) == ("", ())
    assert {"size", "standard", "road"} <= finer.fields.keys()


@pytest.mark.parametrize("key", ["occc-2017", "balears-2023", "spain-2026"])
def test_a_question_that_reads_as_optional_is_never_required(key):
    refused = 0
    for type_ in ("diesel", "petrol", "lpg"):
        for unit, extra in (("km", {"km_table": "guide"}), ("EUR", {"region": "ES-CN"})):
            answers = {"type": type_, "unit": unit, "quantity": "10", **extra}
            for vehicle in offered(form_for("road", answers, key), "vehicle"):
                form = form_for("road", answers | {"vehicle": vehicle}, key, submitted=True)
                for name in form.errors.keys() & {"size", "standard", "road", "price"}:
                    refused += 1
                    assert form.fields[name].required, (type_, vehicle, name)
                    assert not form.fields[name].help_text.startswith("If you")
    assert refused
