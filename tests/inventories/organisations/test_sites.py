import pytest
from django.utils import timezone

from inventories.models import Inventory, Line, Site
from tests.support import activity

pytestmark = pytest.mark.django_db


@pytest.fixture
def library(line, inventory):
    """The address of a site that has a line in an open year and another in a closed one."""
    organisation = inventory.organisation
    closed = organisation.inventories.create(edition=inventory.edition, region="ES-CT", year=2015)
    closed.add(line.activity)
    Inventory.objects.filter(pk=closed.pk).update(closed_at=timezone.now())
    return f"/organisations/{organisation.pk}/sites/{Site.objects.get().pk}/"


def lines():
    return list(Line.objects.order_by("pk").values_list("calculation__year", "site", "version"))


def test_renaming_moves_the_lines_of_open_years_only(signed_in, library, as_opened, organisation):
    signed_in.post(library, as_opened(signed_in, library) | {"name": "Old library"})
    assert lines() == [(2016, "Old library", 2), (2015, "Library", 1)]
    assert Site.objects.current_names(organisation) == {"Library": "Old library"}
    organisation.sites.create(name="Library")
    assert Site.objects.current_names(organisation) == {}


def test_a_clash_of_names_merges_only_after_asking(signed_in, library, as_opened, organisation):
    hall = organisation.sites.create(name="Hall", group="buildings")
    answers = as_opened(signed_in, library) | {"name": "Hall"}
    assert "would move: 1." in signed_in.post(library, answers).text
    assert Site.objects.count() == 2
    assert lines()[0] == (2016, "Library", 1)

    signed_in.post(library, answers | {"merge_into": hall.pk})

    assert list(Site.objects.values_list("name", "group")) == [("Hall", "buildings")]
    assert lines() == [(2016, "Hall", 2), (2015, "Library", 1)]
    assert Site.objects.current_names(organisation) == {"Library": "Hall"}


def test_deleting_a_site_keeps_its_lines(signed_in, library, inventory):
    assert "without a site: 1." in signed_in.get(f"{library}delete/").text
    signed_in.post(f"{library}delete/")
    assert not Site.objects.exists()
    assert lines() == [(2016, "", 2), (2015, "Library", 1)]
    assert (
        "without a site. Lines: 1." in signed_in.get(f"/inventories/{inventory.pk}/history/").text
    )


def test_adding_twice_makes_one_site(signed_in, home):
    for _click in range(2):
        assert signed_in.post(f"{home}sites/new/", {"name": "Pool"}).status_code == 302
    other = signed_in.post(f"{home}sites/new/", {"name": "Pool", "group": "buildings"})
    assert "already a site" in other.text
    assert Site.objects.get().group == ""


def test_300_sites_are_paged_searched_and_grouped(
    signed_in, home, organisation, django_assert_max_num_queries
):
    Site.objects.add_missing(organisation, [*(f"Nau {n:03}" for n in range(299)), "Àgora <b>"])
    with django_assert_max_num_queries(5):
        page = signed_in.get(f"{home}sites/").context["page"]
    assert (page[0].name, len(page), page.paginator.num_pages) == ("Àgora <b>", 50, 6)
    found = signed_in.get(f"{home}sites/?q=agora")
    assert "Àgora &lt;b&gt;" in found.text
    assert len(found.context["page"]) == 1

    ticked = {"sites": [page[0].pk, page[1].pk], "group": "buildings"}
    assert signed_in.post(f"{home}sites/group/?q=a", ticked).url == f"{home}sites/?q=a"
    assert {site.name for site in Site.objects.exclude(group="")} == {"Àgora <b>", "Nau 000"}


def test_the_template_says_what_is_missing_and_what_is_in_the_wrong_scope(
    signed_in, home, inventory
):
    inventory.organisation.sites.create(name="School", group="buildings")
    for _click in range(2):
        signed_in.post(f"{home}sites/template/")
    assert sorted(Site.objects.values_list("group", flat=True)) == sorted(Site.Group.values)
    inventory.add(activity("electricity", "grid", 1961000, "kWh", site="Street lighting"))
    inventory.add(activity("road", "diesel", 122000, "l", site="Outsourced fleet"))
    inventory.add(activity("water", "", 10, "m3"))

    page = signed_in.get(f"/inventories/{inventory.pk}/details/public-body/")

    parts = {each.part.group: each for each in page.context["parts"]}
    met = {group: [(n.scope, count) for n, count in each.needs] for group, each in parts.items()}
    assert met["street-lighting"] == [(2, 1)]
    assert met["traffic-lights"] == [(2, 0)]
    assert met["outsourced-fleet"] == [(3, 0)]
    assert met["public-transport"] == [(1, 0), (3, 0)]
    assert (parts["outsourced-fleet"].misplaced, page.context["ungrouped"]) == (1, 1)
    link = "add/road/?site=Outsourced+fleet&whose=3%3Aoutsourced-transport"
    assert link.replace("&", "&amp;") in page.text
    form = signed_in.get(f"/inventories/{inventory.pk}/{link}").context["form"]
    assert form["site"].value() == "Outsourced fleet"
    assert form["whose"].value() == "3:outsourced-transport"
