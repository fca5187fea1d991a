import html
import re
from decimal import Decimal as D

import pytest
from django.utils import timezone

from calculator.views.line_links import add_like
from inventories.models import Inventory
from tests.support import activity

pytestmark = pytest.mark.django_db
GAS = {"type": "natural-gas", "unit": "m3", "site": "Library"}


def typed(page, name):
    return page.context["form"][name].value()


def test_two_people_editing_one_line_lose_nothing_silently(
    signed_in, member, submit, inventory, url, line
):
    hers, his = (each.get(f"{url}{line.pk}/") for each in (signed_in, member("editor")))
    submit(hers, **GAS, quantity="100", note="Checked against the bill")

    told = submit(his, **GAS, quantity="200")

    assert inventory.lines.get().kg == 213
    assert "Someone else changed this line" in told.text
    assert "Checked against the bill" in told.text
    assert typed(told, "quantity") == "200"
    submit(told, **GAS, quantity="200")
    assert inventory.lines.get().kg == 426
    assert inventory.changes.first().data["before"]["note"] == "Checked against the bill"


def test_an_editor_is_told_of_a_bulk_change(signed_in, submit, bulk, inventory, url, line):
    form = signed_in.get(f"{url}{line.pk}/")
    bulk("action=share&all=1", share="50")
    assert "Someone else changed this line" in submit(form, **GAS, quantity="100").text
    assert inventory.lines.get().kg == D("1010.685")


def test_a_line_just_changed_is_shown_again_before_it_is_deleted(
    signed_in, submit, inventory, url, line
):
    question = signed_in.get(f"{url}{line.pk}/delete/")
    inventory.change(line, activity("fuel", "natural-gas", 100, "m3"), 1)

    again = submit(question)

    assert "has just changed this line" in again.text
    assert inventory.lines.exists()
    assert [submit(again).url for _click in (1, 2)] == [f"{url}#lines"] * 2
    assert not inventory.lines.exists()


def test_what_was_typed_outlives_the_line(signed_in, submit, inventory, url):
    line = inventory.add(activity("electricity", "grid", -10, "kWh", scope=3))
    form = signed_in.get(f"{url}{line.pk}/")
    inventory.remove(line)
    answers = {"type": "grid", "quantity": "-1000", "unit": "kWh"}

    told = submit(form, **answers)

    assert "Someone else deleted this line" in told.text
    assert typed(told, "quantity") == "-1000"
    assert not inventory.lines.exists()
    for _click in (1, 2):
        submit(told, **answers)
    assert (inventory.lines.get().kg, inventory.lines.get().scope) == (-308, 3)


def test_what_was_typed_outlives_closing(signed_in, submit, inventory, url, line):
    addresses = (f"{url}{line.pk}/", f"/inventories/{inventory.pk}/add/fuel/")
    forms = [signed_in.get(address) for address in addresses]
    Inventory.objects.update(closed_at=timezone.now())

    for address, form in zip(addresses, forms, strict=True):
        told = submit(form, **GAS, quantity="123")
        assert told.status_code == signed_in.get(address).status_code == 403
        assert "closed this inventory while you were typing" in told.text
        assert typed(told, "quantity") == "123"
    assert inventory.lines.get().kg == D("2021.37")


def test_only_a_correction_may_be_negative(signed_in, submit, inventory, url, line):
    correction = inventory.add(activity("fuel", "natural-gas", -10, "m3"))
    refused = submit(signed_in.get(f"{url}{line.pk}/"), **GAS, quantity="-100")
    submit(signed_in.get(f"{url}{correction.pk}/"), **GAS, quantity="-100")

    assert "Enter 0 or more" in refused.text
    assert [each.kg for each in inventory.lines.all()] == [D("2021.37"), -213]


def test_the_user_returns_to_their_place_and_never_to_another_site(signed_in, submit, url, line):
    place = f"{url}?q=gas&sort=largest"
    link = re.search(rf'href="({url}{line.pk}/\?[^"]+)"', signed_in.get(place).text)[1]
    form = signed_in.get(html.unescape(link))

    assert '<option value="Library">' in form.text
    assert submit(form, **GAS, quantity="1").url == f"{place}#line-{line.pk}"
    astray = signed_in.get(f"{url}{line.pk}/?next=//example.org/")
    assert submit(astray, **GAS, quantity="2").url == f"{url}#lines"


def test_a_link_fills_the_form_in_but_for_the_quantity(signed_in, submit, inventory, url):
    workspace = signed_in.get(url).context["workspace"]
    last_year = activity("electricity", "grid", 5, "kWh", site="Pool", scope=3, share=50)

    form = signed_in.get(add_like(workspace, last_year))

    assert [typed(form, name) for name in ("quantity", "site", "share")] == ["", "Pool", "50"]
    submit(form, type="grid", unit="kWh", share="50", quantity="1000")
    assert (inventory.lines.get().kg, inventory.lines.get().scope) == (154, 3)
    plain_link = signed_in.get(f"/inventories/{inventory.pk}/add/road/?site=Buses&like=forged")
    assert typed(plain_link, "site") == "Buses"
