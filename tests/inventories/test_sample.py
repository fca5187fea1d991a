import io

import pytest
from python_calamine import CalamineWorkbook

from accounts.models import Organisation
from inventories.models import Inventory, Line
from inventories.plans.progress import plan_for
from tests.support import activity, visible_text

MARK = "This organisation is a sample, and does not exist."


@pytest.fixture
def sample(signed_in):
    signed_in.post("/inventories/sample/")
    return Organisation.objects.get(is_sample=True)


def test_it_has_three_whole_years_and_a_plan(signed_in, sample):
    inventories = list(sample.inventories.all())
    assert [each.year for each in inventories] == [2025, 2024, 2023]
    for inventory in inventories:
        shown = signed_in.get(f"/inventories/{inventory.pk}/").context
        assert (shown["report"].warnings, shown["shortfalls"]) == ([], [])
        assert all(inventory.kg_by_scope().values())
        assert {row.billed_days for row in shown["report"].billed_days.rows} <= {365, 366}
    plan = plan_for(inventories[0])
    assert not plan.has_changed
    assert [item.planned.accepted_mg > 0 for item in plan.items] == [True] * 4


@pytest.mark.usefixtures("pdfs_as_html")
def test_it_is_marked_wherever_it_shows(signed_in, sample):
    home = f"/inventories/{sample.inventories.first().pk}/"
    for url in ("/inventories/", home, f"{home}compare/", f"/organisations/{sample.pk}/plan/"):
        assert MARK in signed_in.get(url).text, url
    assert MARK in visible_text(signed_in.get(f"{home}report.pdf").text)
    workbook = io.BytesIO(signed_in.get(f"{home}report.xlsx").getvalue())
    assert MARK in str(
        CalamineWorkbook.from_filelike(workbook).get_sheet_by_name("About").to_python()
    )

    edit = f"/organisations/{sample.pk}/edit/"
    seen = signed_in.get(edit).context["form"].initial["seen"]
    signed_in.post(edit, {"name": "Real", "address": "Here", "seen": seen})
    sample.refresh_from_db()
    assert (sample.name, sample.address) == ("Sample Bakery (invented data)", "Here")
    assert sample.name not in signed_in.get("/inventories/new/").text


def test_a_user_has_one_in_their_language_and_deletes_it_in_one_step(signed_in):
    first = signed_in.post("/inventories/sample/", headers={"Accept-Language": "ca"})
    assert signed_in.post("/inventories/sample/").url == first.url
    sample = Organisation.objects.get()
    assert sample.name == "Forn de Mostra (dades inventades)"
    assert sample.sites.filter(name="Botiga").exists()

    signed_in.post(f"/organisations/{sample.pk}/delete-sample/")
    assert not Organisation.objects.exists()
    assert not Line.objects.exists()


def test_deleting_a_changed_sample_asks_first(signed_in, sample):
    sample.inventories.first().add(activity("water", "", 5, "m3"))
    question = signed_in.post(f"/organisations/{sample.pk}/delete-sample/").url
    assert Inventory.objects.count() == 3
    signed_in.post(question)
    assert not Organisation.objects.exists()


def test_a_real_organisation_is_not_deleted_as_a_sample(signed_in, inventory):
    answer = signed_in.post(f"/organisations/{inventory.organisation_id}/delete-sample/")
    assert answer.status_code == 404
    assert Inventory.objects.exists()


def test_a_visitor_is_asked_to_sign_in(client, db):
    assert client.post("/inventories/sample/").url == "/account/sign-in/"
