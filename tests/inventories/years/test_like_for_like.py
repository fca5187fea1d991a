"""A firm cuts scopes 1 and 2 from 100 t to 79 t, and begins to count 45 t of scope 3."""

import html
import re
from datetime import date

import pytest
from django.utils import timezone

from accounts.models import Membership
from inventories.models import EmptyCategory, Inventory
from inventories.models.plan import Plan
from inventories.years.comparison import last_year_comparison
from tests.inventories.years.firm import POWER, VAN, emit
from tests.support import activity, visible_text

pytestmark = pytest.mark.usefixtures("two_years")


def compared(client, inventory):
    return client.get(f"/inventories/{inventory.pk}/compare/").text


def say_none(client, inventory, category, **more):
    data = {"with": 2015, "category": category, **more}
    return client.post(f"/inventories/{inventory.pk}/real-change/", data, follow=True).text


def link(page, text):
    return html.unescape(re.search(rf'href="([^"]+)">{text}', page)[1])


def test_a_newly_counted_scope_is_not_a_rise(signed_in, inventory):
    page = compared(signed_in, inventory)
    text = visible_text(page)

    assert "-21.0 % -21.00 t CO₂e · like for like" in text
    assert "Left out, as only 2016 counts it: Water (scope 3), with 45.00 t CO₂e." in text
    assert "the totals are 100.00 and 124.00 t CO₂e" in text
    assert "+24" not in text
    assert "warning" not in page
    headline = last_year_comparison(inventory).headline
    assert (headline.before, headline.after, headline.is_like_for_like) == (100_000, 79_000, True)


def test_a_year_that_lacks_bills_is_named_until_it_says_why(
    signed_in, earlier, inventory, pdfs_as_html
):
    december = {"period_start": date(2015, 12, 15), "period_end": date(2015, 12, 31)}
    earlier.add(activity("water", "", 10, "m3", site="Hall", **december))
    accepted = {"accepted_year": 2015, "accepted_edition": earlier.edition, "accepted_mg": 0}
    Plan.objects.create(
        organisation=earlier.organisation, target_year=2021, target_percent=30, **accepted
    )
    plan, warning = f"/organisations/{earlier.organisation_id}/plan/", "2015 seems to lack bills"

    for scopes, is_named in (("1-2", False), ("all", True)):
        Plan.objects.update(scopes=scopes)
        assert (warning in signed_in.get(plan).text) == is_named
    report = signed_in.get(f"/inventories/{inventory.pk}/report.pdf").text
    assert warning in report.partition("Signature")[0]
    page = compared(signed_in, inventory)
    assert f"{warning}, so its figure may be too low. (Water bills · Hall)" in visible_text(page)

    checklist = signed_in.get(link(page, "Add them, or say why")).text
    key = re.search(r"category=(days-\w+)", checklist)[1]
    earlier.exclusions.create(category=key, scope=3, source="Hall", reason="Opened in December")
    assert warning not in compared(signed_in, inventory)


def test_bills_missing_from_a_category_that_is_left_out_do_not_matter(signed_in, inventory):
    december = {"period_start": date(2016, 12, 15), "period_end": date(2016, 12, 31)}
    inventory.add(activity("water", "", 10, "m3", site="Hall", **december))
    assert "seems to lack bills" not in compared(signed_in, inventory)


def test_a_closed_base_year_is_restated_as_a_new_version(signed_in, earlier, inventory):
    Inventory.objects.filter(pk=earlier.pk).update(closed_at=timezone.now())
    page = compared(signed_in, inventory)
    assert "Restate 2015" not in page

    signed_in.post(link(page, "Reopen 2015 to restate it"), {"reason": "Water is now counted"})
    form_url = link(compared(signed_in, inventory), "Restate 2015")
    answers = {"quantity": "50000", "unit": "m3", "factor": "1", "factor_source": "Supplier"}
    text = visible_text(signed_in.post(form_url, answers, follow=True).text)

    assert "Emissions went from 150.00 t CO₂e in 2015 to 124.00 t CO₂e in 2016 (-17.3 %)." in text
    assert "only one year has" not in text
    assert earlier.lines.count() == 2


def test_a_category_no_longer_counted_is_no_reduction_until_it_is_said_to_be_gone(
    signed_in, inventory
):
    inventory.remove(inventory.lines.get(kind="fuel"))
    text = visible_text(compared(signed_in, inventory))
    assert "from 60.00 t CO₂e in 2015 to 49.00 t CO₂e in 2016 (-18.3 %)" in text
    assert "counts as dropped" not in text

    assert "(-51.0 %)" in visible_text(say_none(signed_in, inventory, "1-stationary"))
    after = inventory.organisation.inventories.create(
        edition=inventory.edition, region="ES-CT", year=2017
    )
    emit(after, POWER, 45)
    assert "(-55.0 %)" in visible_text(compared(signed_in, after))

    assert "(-25.0 %)" in visible_text(say_none(signed_in, after, "1-stationary", undo=""))
    history = signed_in.get(f"/organisations/{after.organisation_id}/history/").text
    assert "Stated that 2016 had no emissions in" in history
    assert "Withdrew the statement" in history


def test_a_first_van_counts_even_when_both_years_are_closed(signed_in, inventory):
    emit(inventory, VAN, 6)
    Inventory.objects.update(closed_at=timezone.now())

    say_none(signed_in, inventory, "1-fleet")
    text = visible_text(say_none(signed_in, inventory, "1-fleet"))

    assert "to 85.00 t CO₂e in 2016 (-15.0 %)" in text
    assert "counts as a real change: there was none in 2015." in text
    assert EmptyCategory.objects.count() == 1


def test_only_a_writer_answers_and_only_about_a_category_that_differs(signed_in, inventory):
    for category in ("1-stationary", "9-water", ""):
        assert "changed meanwhile" in say_none(signed_in, inventory, category)
    Membership.objects.update(role="reader")

    assert "There was none in" not in compared(signed_in, inventory)
    assert not EmptyCategory.objects.exists()


def test_years_with_no_category_in_common_have_no_change(signed_in, inventory):
    inventory.lines.exclude(kind="water").delete()

    text = visible_text(compared(signed_in, inventory))

    assert "no emissions in common to compare" in text
    assert "-100" not in text
