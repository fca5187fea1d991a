from decimal import Decimal

import pytest
from django.urls import reverse

from factors.drafts.copying import start_next_year, start_revision
from factors.models import Factor, Term
from factors.store import plain_factor
from tests.support import case_rows, edition, result

LIST = reverse("admin:factors_factor_changelist")
SEATS = {"activity": "flight", "type": "", "variant": "A320", "measure": "seats", "unit": "seats"}
PRICE = {
    "activity": "road",
    "type": "LPG",
    "variant": "Madrid",
    "measure": "price",
    "unit": "EUR/l",
}


def open_in_list(client, factor, language="en"):
    """Returns a function that saves a value."""
    data = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "form-0-id": factor.pk, "_save": ""}
    url = f"{LIST}?edition={factor.edition_id}&q={factor.type}"
    headers = {"accept-language": language}
    return lambda value: client.post(url, data | {"form-0-value": value}, headers=headers)


def open_on_page(client, factor, language="en"):
    """Returns a function that sends the form back as it was shown, but for the value."""
    url, headers = (
        reverse("admin:factors_factor_change", args=[factor.pk]),
        {"accept-language": language},
    )
    form = client.get(url, headers=headers).context["adminform"].form
    data = {field.name: field.value() for field in form if field.value()}
    return lambda value: client.post(url, data | {"value": value}, headers=headers)


def add(client, draft, **fields):
    """Returns the form's errors."""
    data = {"edition": draft.pk, "activity": "fuel", "type": "Kerosene", "measure": "CO2"}
    data |= {"value": "2.5", "unit": "kg/l", **fields}
    response = client.post(reverse("admin:factors_factor_add"), data)
    return response.context["adminform"].errors if response.status_code == 200 else {}


@pytest.mark.parametrize("open_form", [open_in_list, open_on_page])
@pytest.mark.parametrize("language", ["ca", "es", "en"])
def test_typed_numbers_are_read_as_the_cases_say(at_desk, butane, open_form, language):
    save = open_form(at_desk, butane, language)
    for case in case_rows("typed-numbers.csv"):
        Factor.objects.filter(pk=butane.pk).update(value=7)
        expected = case["in_english" if language == "en" else "in_catalan_or_spanish"]

        response = save(case["typed"])

        butane.refresh_from_db()
        if expected == "refused":
            assert (response.status_code, butane.value) == (200, 7), case
            assert f'value="{case["typed"]}"' in response.text
        else:
            assert (response.status_code, butane.value) == (302, Decimal(expected)), case


@pytest.mark.parametrize("open_form", [open_in_list, open_on_page])
def test_a_trailing_zero_is_kept_and_the_reading_is_shown(at_desk, butane, open_form):
    response = open_form(at_desk, butane)("2.960")

    butane.refresh_from_db()
    assert str(butane.value) == "2.960"
    assert "Butane: read as 2.96 kg" in at_desk.get(response.url).text


@pytest.mark.parametrize("language", ["ca", "en"])
def test_each_kind_of_factor_survives_being_saved_as_it_is_shown(at_desk, draft, language):
    kinds = {(f.activity, f.measure, bool(f.variant)): f for f in draft.factors.all()}
    for factor in kinds.values():
        shown = f"{factor.value:f}".replace(".", "," if language == "ca" else ".")

        assert open_on_page(at_desk, factor, language)(shown).status_code == 302, factor

        saved = Factor.objects.get(pk=factor.pk)
        assert (saved.identity, str(saved.value)) == (factor.identity, str(factor.value))


def test_only_drafts_are_editable_in_the_list(at_desk, published, draft):
    assert "form-0-value" in at_desk.get(LIST, {"edition": draft.pk}).text
    assert "form-0-value" not in at_desk.get(LIST, {"edition": published.pk}).text


def test_the_list_checks_values(at_desk, draft):
    density = draft.factors.filter(measure="density").first()
    assert "greater than zero" in open_in_list(at_desk, density)("0").text


@pytest.mark.parametrize("words", ["heating oil", "GASOLEO calefaccion", "gasoil calefacció"])
def test_search_knows_every_language(at_desk, draft, words):
    page = at_desk.get(LIST, {"edition": draft.pk, "q": words, "measure": "density"})

    assert [row.value for row in page.context["cl"].result_list] == [900]
    assert "Heating oil" in page.text
    assert "kg/m³" in page.text


@pytest.mark.parametrize(
    ("fields", "column"),
    [
        ({"value": "-1"}, "value"),
        ({"value": "10000000000"}, "value"),
        ({"measure": "density", "unit": "kg/m3", "value": "0"}, "value"),
        ({"measure": "calorific-value", "unit": "kWh/kg", "value": "0"}, "value"),
        ({"measure": "biomass", "unit": "%", "value": "101"}, "value"),
        (SEATS | {"value": "0"}, "value"),
        (PRICE | {"value": "0"}, "value"),
        (PRICE | {"variant": "Narnia"}, "variant"),
        ({"measure": "seats"}, "measure"),
        ({"unit": "kg/km"}, "unit"),
        ({"unit": "l/kg"}, "unit"),
        ({"unit": ""}, "unit"),
        ({"size": "1400-2000"}, "size"),
        ({"size": ">2000 <1400"}, "size"),
        ({"standard": "euro-4..euro-1"}, "standard"),
        ({"year": "24"}, "year"),
        ({"type": ""}, "type"),
        ({"type": "Kerosine"}, "type"),
        ({"vehicle": "hovercraft"}, "vehicle"),
        ({"doubtful": "on"}, "doubtful"),
        ({"type": "Butano", "unit": "kg/kg"}, "measure"),
        ({"type": "", "name_en": "Peat"}, "name_ca"),
        ({"type": "", "name_ca": "Torba", "name_es": "Butano", "name_en": "Peat"}, "name_es"),
        ({"name_ca": "Torba", "name_es": "Turba", "name_en": "Peat"}, "type"),
    ],
)
def test_a_bad_factor_is_refused_at_its_field(at_desk, draft, fields, column):
    before = draft.factors.count(), Term.objects.count()

    assert column in add(at_desk, draft, **fields)
    assert (draft.factors.count(), Term.objects.count()) == before


def test_a_new_fuel_needs_no_programmer(at_desk, draft, publish):
    names = {"name_ca": "Torba", "name_es": "Turba", "name_en": "Peat"}
    assert not add(at_desk, draft, type="", value="1,034", unit="kg/t", **names)
    publish(draft)

    assert Term.objects.get(group="fuel", key="peat").name_es == "Turba"
    assert result("fuel", "peat", 2, "t").kg == 2068


def test_a_name_cannot_take_over_another_fuels_spelling(at_desk):
    term = {
        "group": "fuel",
        "key": "peat",
        "name_ca": "Torba",
        "name_es": "Turba",
        "name_en": "Peat",
    }
    url = reverse("admin:factors_term_add")

    assert "already stands for “Butane”" in at_desk.post(url, term | {"aliases": "x|butà"}).text
    assert at_desk.post(url, term).status_code == 302


def test_a_name_can_be_changed_but_not_its_key(at_desk):
    term = Term.objects.get(group="fuel", key="butane")
    data = {"key": "other", "name_ca": "Butà", "name_es": "Butano", "name_en": "Bottled butane"}

    at_desk.post(reverse("admin:factors_term_change", args=[term.pk]), data)

    term.refresh_from_db()
    assert (term.key, term.name_en) == ("butane", "Bottled butane")


@pytest.mark.parametrize("open_form", [open_in_list, open_on_page])
@pytest.mark.parametrize(
    ("value", "source"), [("2.960", ("OCCC 2017", 2016)), ("2.97", ("OCCC 2018", 2017))]
)
def test_a_carried_value_cites_its_origin_until_changed(
    at_desk, published, open_form, value, source
):
    draft = start_next_year(published)
    butane = draft.factors.get(type="butane", measure="CO2", unit="kg/kg")

    open_form(at_desk, butane)(value)

    saved = plain_factor(Factor.objects.get(pk=butane.pk), draft)
    assert (saved.document, saved.published_for) == source


def test_a_carried_value_can_be_marked_as_reprinted(at_desk, published):
    factor = start_next_year(published).factors.first()

    at_desk.post(LIST, {"action": "claim", "_selected_action": factor.pk})

    assert Factor.objects.get(pk=factor.pk).carried_from is None


def test_reviewing_from_the_list_saves_first_and_shows_the_year_that_changed(at_desk):
    draft = start_revision(edition("spain-2025"))
    mix = draft.factors.get(type="grid", year=2019)
    data = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "form-0-id": mix.pk}
    data |= {"form-0-value": "0.62", "_save": draft.pk}

    review = at_desk.post(f"{LIST}?edition={draft.pk}", data, follow=True)

    assert review.resolver_match.url_name == "factors_review"
    assert "t CO₂e, 2019" in review.text
    # The town hall's 3,903,500 kWh, at 0.31 more.
    assert "+1,210.09" in review.text


def test_djangos_own_words_are_in_catalan_too(at_desk, butane):
    page = open_in_list(at_desk, butane, "ca")("molt").text
    script = at_desk.get(reverse("admin:jsi18n"), headers={"Accept-Language": "ca"}).text

    assert "Corregiu l'error següent." in page
    assert "Skip to main content" not in page
    assert "%(sel)s de %(cnt)s seleccionats" in script


def test_the_list_of_editions_marks_the_default(at_desk):
    editions = at_desk.get(reverse("admin:factors_edition_changelist")).context["cl"].result_list
    assert [each.key for each in editions if each.is_default] == ["spain-2026"]


def test_the_filters_offer_only_what_the_chosen_edition_has(at_desk, published):
    url = reverse("admin:factors_factor_changelist")
    page = at_desk.get(url, {"edition": published.pk, "activity": "water"}).text
    assert "activity=fuel" in page
    assert "activity=livestock" not in page
    assert "measure=density" not in page
    empty = at_desk.get(url, {"edition": published.pk, "activity": "livestock"})
    assert empty.context["cl"].result_count == 0
    assert at_desk.get(url, {"edition": "x"}).status_code == 200
