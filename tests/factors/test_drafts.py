from decimal import Decimal

import pytest
from django.urls import reverse

from factors.drafts import publishing
from factors.drafts.copying import start_next_year, start_revision
from factors.drafts.review import review_draft
from factors.models import Edition
from factors.store import edition_for, factor_set
from tests.support import edition, plain, result, working


def slips(draft):
    return [
        (slip.factor and slip.factor.type, plain(slip.message))
        for slip in review_draft(draft).slips
    ]


@pytest.mark.parametrize(
    "key", ["occc-2013", "occc-2017", "occc-2020", "balears-2023", "spain-2025", "spain-2026"]
)
def test_a_copy_of_a_shipped_edition_differs_in_nothing_and_can_be_published(db, key):
    found = review_draft(start_revision(edition(key)))
    assert (found.changes, found.header, found.faults) == ([], [], [])


def test_an_edition_has_one_draft(at_desk, published):
    url = reverse("admin:factors_revise", args=[published.pk])

    assert at_desk.post(url).url == at_desk.post(url).url
    assert Edition.objects.drafts().get().revision == 2


def test_a_copy_pins_the_current_revision_of_its_fallback(published, draft, publish):
    assert review_draft(draft).borrowers == [edition("occc-2020")]
    publish(draft)

    assert edition("occc-2020").fallback == published
    assert start_revision(edition("occc-2020")).fallback == draft
    assert start_next_year(edition("occc-2020")).fallback == draft


def test_next_years_edition_is_started_from_a_form(at_desk, published):
    url = reverse("admin:factors_next_year", args=[published.pk])
    data = {
        field.name: field.value() for field in at_desk.get(url).context["form"] if field.value()
    }

    assert "has this key already" in at_desk.post(url, data | {"key": "occc-2013"}).text
    assert "cannot come before" in at_desk.post(url, data | {"last_year": 2010}).text
    at_desk.post(url, data)

    draft = Edition.objects.drafts().get()
    assert (draft.key, draft.revision, draft.year, draft.years) == ("occc-2018", 1, 2017, "2017")
    assert draft.factors.count() == published.factors.count()


def test_values_keep_their_year_and_document_however_often_they_are_carried(published, publish):
    later = publish(start_next_year(publish(start_next_year(published))))
    revised = publish(start_revision(later))

    [butane] = [row for row in factor_set(revised).rows("fuel", "butane", "CO2") if row.per == "kg"]
    assert (butane.document, butane.published_for) == ("OCCC 2017", 2016)
    assert "OCCC 2017, §2.2.1" in working(result("fuel", "butane", 1, "kg", under="occc-2019"))[0]
    assert edition_for("ES-CT", 2018) == revised
    assert edition_for("ES-CT", 2016) == published


def test_the_review_shows_what_changed(at_desk, draft, butane):
    draft.factors.filter(pk=butane.pk).update(value=Decimal("3.108"))
    draft.factors.filter(activity="water").delete()
    draft.factors.filter(type="grid", year=2016).update(value=Decimal(400))
    draft.factors.create(activity="fuel", type="kerosene", measure="CO2", value=2, unit="kg/l")

    page = plain(at_desk.get(reverse("admin:factors_review", args=[draft.pk])).text)

    assert "Changed: 2. Added: 1. Removed: 1." in page
    assert "+5 %" in page  # 3.108 / 2.96
    assert "It cites only the edition" in page
    assert "2,089.94" in page  # The guide's town hall, before.


def test_a_changed_value_is_not_left_marked_as_a_copy_unnoticed(draft, butane, publish):
    draft.factors.filter(type="butane").update(from_copy=True)
    draft = start_revision(publish(draft))
    draft.factors.filter(type="butane", measure="CO2", unit="kg/kg").update(value=3)

    slips = [slip for slip in review_draft(draft).slips if "from a copy" in slip.message]

    assert [slip.factor.value for slip in slips] == [3]


def test_only_a_new_value_is_asked_for_its_table(draft, butane, publish):
    draft.factors.filter(pk=butane.pk).update(table="")
    draft = start_revision(publish(draft))

    def asked():
        return [slip for slip in review_draft(draft).slips if "only the edition" in slip.message]

    assert asked() == []
    draft.factors.filter(type="butane", measure="CO2", unit="kg/kg").update(value=3)
    assert [slip.factor.type for slip in asked()] == ["butane"]


def test_a_revised_value_does_not_pass_for_the_printed_one(publish):
    def revise(**changes):
        draft = start_revision(edition("occc-2017"))
        draft.factors.filter(type="butane", measure="CO2", unit="kg/kg").update(**changes)
        remarks = [remark for change in review_draft(draft).changes for remark in change.remarks]
        publish(draft)
        return " ".join(working(result("fuel", "butane", 10, "kg"))), remarks

    marked = "OCCC 2017, §2.2.1 (value revised, was 2.96)"
    for value in ("3.1", "3.2"):
        shown, remarks = revise(value=Decimal(value))
        assert (marked in shown, remarks) == (True, [])
    assert "revised" not in " ".join(working(result("fuel", "propane", 10, "kg")))
    assert "revised" not in revise(value=Decimal("2.96"))[0]
    shown, _remarks = revise(value=Decimal("3.1"), document="Erratum of 2018")
    assert "Erratum of 2018, §2.2.1" in shown
    assert "revised" not in shown


def test_a_factors_page_says_when_and_why_its_value_changed(client, draft, butane, publish):
    draft.factors.filter(pk=butane.pk).update(value=Decimal("3.1"))
    later = publish(start_revision(publish(draft, "A misprint.")), "Something else.")

    def page(type_):
        factor = later.factors.get(type=type_, measure="CO2", unit="kg/kg")
        return plain(client.get(reverse("factors:factor", args=[factor.pk])).text)

    for text in ("Changed in revision 2", "It was 2.96", "A misprint."):
        assert text in page("butane")
    assert "Changed in" not in page("propane")


@pytest.mark.parametrize(
    ("value", "flag"),
    [
        ("29.6", "About 10 times larger"),
        ("301", "About 100 times larger"),
        ("2960", "About 1,000 times larger"),
        ("0.296", "About 10 times smaller"),
        ("0.00296", "About 1,000 times smaller"),
        ("0", "is now zero"),
    ],
)
def test_a_value_far_off_is_flagged(draft, butane, value, flag):
    draft.factors.filter(pk=butane.pk).update(value=Decimal(value))
    assert flag in dict(slips(draft))["butane"]


def test_an_ordinary_change_is_not_flagged(draft, butane):
    draft.factors.filter(pk=butane.pk).update(value=Decimal("3.5"))
    assert "butane" not in dict(slips(draft))


@pytest.mark.parametrize(("value", "is_flagged"), [("392", True), ("0.392", False)])
def test_a_new_year_is_checked_against_the_last_whatever_its_unit(draft, value, is_flagged):
    mix = {"activity": "electricity", "type": "grid", "measure": "CO2e", "table": "table 1"}
    draft.factors.create(**mix, year=2017, value=Decimal(value), unit="kg/kWh")
    assert ("grid" in dict(slips(draft))) is is_flagged


def test_the_four_misprinted_blends_of_2017_are_flagged(draft):
    assert slips(draft) == [
        ("R-407F", "Its composition gives 1,824.5."),
        ("R-413A", "Its composition gives 2,053.1."),
        ("R-417A", "Its composition gives 2,346."),
        ("R-442A", "Its composition gives 1,888."),
    ]


def test_publishing_records_who_when_and_why(at_desk, official, published, draft):
    url = reverse("admin:factors_review", args=[draft.pk])
    reviewed = at_desk.get(url).context["review"].fingerprint

    assert (
        "reason" in at_desk.post(url, {"reviewed": reviewed, "reason": " "}).context["form"].errors
    )
    at_desk.post(url, {"reviewed": reviewed, "reason": "Erratum of March."})

    current = edition("occc-2017")
    assert (current, current.published_by, current.reason) == (draft, official, "Erratum of March.")
    assert current.published_at > published.published_at


@pytest.mark.parametrize(
    "edit",
    [
        lambda draft: draft.factors.filter(type="butane", unit="kg/kg").update(
            value=Decimal("2.960")
        ),
        lambda draft: draft.factors.filter(activity="water").update(note_ca="Nota"),
        lambda draft: draft.factors.filter(activity="water").delete(),
        lambda draft: Edition.objects.drafts().update(last_year=2017),
    ],
)
def test_a_draft_that_changed_since_its_review_is_not_published(at_desk, draft, edit):
    url = reverse("admin:factors_review", args=[draft.pk])
    reviewed = at_desk.get(url).context["review"].fingerprint
    edit(draft)

    refused = at_desk.post(url, {"reviewed": reviewed, "reason": "Kept."})

    assert "changed since you reviewed it" in refused.text
    assert "Kept." in refused.text
    assert Edition.objects.drafts().exists()
    assert publishing.fingerprint(draft) in refused.text


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ({"measure": "density", "unit": "kg/m3", "value": 0}, "greater than zero"),
        ({"measure": "CO2", "unit": "g/kg"}, "also given as 2.96"),
        ({"measure": "CO2", "unit": "kg/kg", "year": 2017}, "yearly series"),
        ({"measure": "same-as", "variant": "kerosene"}, "no factor in this edition"),
        ({"measure": "CH4", "unit": "g/kg"}, "no warming potential"),
    ],
)
def test_a_draft_with_a_fault_is_not_published(at_desk, draft, publish, row, fault):
    draft.factors.filter(activity="gas").delete()
    draft.factors.create(**{"activity": "fuel", "type": "butane", "value": 1, **row})

    assert fault in at_desk.get(reverse("admin:factors_review", args=[draft.pk])).text
    with pytest.raises(publishing.NotPublishedError):
        publish(draft)
