"""Every page meets WCAG 2.2 AA as far as axe-core can tell, and fits a phone with long names."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import get_resolver, reverse

from accounts.officials import appoint
from calculator.forms import FORMS
from calculator.household.steps import STEPS
from calculator.models import Household
from inventories.models import Survey
from territories import runs
from territories.models import Upload
from territories.statistics import invented
from tests.importing import Wizard
from tests.routes import fill, walk
from tests.support import edition
from tests.territories.conftest import few_places  # noqa: F401

LONG = "Centre d’Interpretació " + "Llarguíssim" * 8
DOWNLOADS = ("pdf", "workbook", "csv", "xlsx", "poster", "qr-svg", "qr-png", "template", "evidence")
DOWNLOADS += (
    "import_template",
    "import_left_out",
    "bill_file",
    "archive",
    "run-csv",
    "run-xlsx",
    "example-pdf",
    "logo-image",
)


def of_an_organisation(client, organisation):
    organisation.name = LONG
    organisation.save()
    ids = fill(organisation, LONG)
    inventory = organisation.inventories.get()
    base = organisation.inventories.create(edition=inventory.edition, region="ES-CT", year=2015)
    base.add_all(line.activity for line in inventory.lines.all()[:2])
    routes = (
        route for route in walk(get_resolver()) if route.arguments and route.arguments <= ids.keys()
    )
    yield from (
        route.url(ids)
        for route in routes
        if route.name.split(":")[-1] not in DOWNLOADS and not route.name.startswith("calculator:")
    )
    bills = inventory.imports.get(producer="bills")
    yield reverse("inventories:import_bills", args=[inventory.pk, bills.pk])
    wizard = Wizard(client, inventory).upload(f"Edifici;Llum (kWh)\n{LONG};5\nB;x\n").send().send()
    yield from map(wizard.address, ("columns", "values", "preview", "discard"))
    yield f"/s/{Survey.objects.get(event=ids['event_id']).code}/"


def of_everyone(client, organisation):
    client.post("/calculator/", {"region": "ES-CT", "year": 2016})
    client.post("/calculator/add/water/", {"quantity": 1, "unit": "m3", "site": LONG})
    user = organisation.memberships.get().user
    home = Household.objects.create(
        edition=edition("occc-2017"), region="ES-CT", year=2016, people=2, owner=user
    )
    client.post(f"/household/{home.key}/energy/", {"electricity": 999_999})
    routes = (route for route in walk(get_resolver()) if not route.arguments)
    pages = (r for r in routes if not r.name.startswith(("admin:", "statistics:", "None")))
    yield from (reverse(r.name) for r in pages if r.name.split(":")[-1] not in DOWNLOADS)
    yield from (f"/calculator/add/{kind}/" for kind in FORMS)
    yield from ("/help/glossary/", "/help/import/")
    yield from (
        f"/household/{home.key}/{page}"
        for page in ("", "save/", "delete/", *(f"{s}/" for s in STEPS))
    )
    yield from ("/what-if/change-fuel/", "/household/nothing/", "/factors/editions/occc-2017/1/")


def of_municipalities_and_officials(client, organisation):
    appoint(organisation.memberships.get().user, may_appoint=True)
    run = runs.start(invented.YEARS, is_invented=True, now=True)
    town = f"/territories/{run.pk}/04001/"
    copy = client.post(f"{town}own-figures/", {"population": 5}).url.partition("?")[0]
    file = SimpleUploadedFile(f"{LONG}.csv", "Municipio;Población\nAbla;5\nAvla;6\n".encode())
    client.post("/admin/territories/", {"file": file})
    revision = edition("occc-2013").pk
    client.post(reverse("admin:factors_revise", args=[revision]))
    draft = type(edition("occc-2013")).objects.drafts().get()
    yield from (
        "/territories/",
        "/territories/start/",
        town,
        f"{town}sectors/waste/",
        f"{town}own-figures/",
        copy,
        f"{copy}delete/",
    )
    for page in (
        "",
        f"runs/{run.pk}/",
        f"runs/{run.pk}/remove/",
        f"uploads/{Upload.objects.get().pk}/",
    ):
        yield f"/admin/territories/{page}"
    for name in (
        "index",
        "factors_ministry",
        "factors_grid_mix",
        "factors_edition_changelist",
        "factors_factor_changelist",
        "factors_term_changelist",
        "accounts_official_changelist",
        "accounts_quota_add",
        "petjada_office_add",
    ):
        yield reverse(f"admin:{name}")
    yield from (
        reverse(f"admin:factors_{name}", args=[draft.pk])
        for name in ("review", "upload", "edition_change")
    )
    yield reverse("admin:factors_factor_change", args=[draft.factors.first().pk])


@pytest.fixture
def phone(page):
    """A window that `page` has opened, so that axe is loaded once for all that it shows."""
    page.goto("/privacy/")
    with page.expect_popup() as opened:
        page.evaluate("void open('/privacy/')")
    opened.value.set_viewport_size({"width": 360, "height": 740})
    return opened.value


@pytest.mark.usefixtures("few_places")
@pytest.mark.parametrize(
    "pages", [of_an_organisation, of_everyone, of_municipalities_and_officials]
)
def test_every_page(
    phone, live_server, signed_in, organisation, password, assert_accessible, console_errors, pages
):
    signed_in.post("/account/confirm/", {"password": password})
    addresses = dict.fromkeys(pages(signed_in, organisation))
    session = signed_in.cookies["sessionid"].value
    phone.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    faults, seen = [], 0
    for address in addresses:
        answer = signed_in.get(address)
        # What redirects or takes only POST has no page of its own.
        if answer.status_code in (302, 405) or "text/html" not in answer.headers["Content-Type"]:
            continue
        phone.goto(address)
        seen += 1
        if (width := phone.evaluate("document.documentElement.scrollWidth")) > 360:
            faults.append(f"{address} is {width} px wide")
        try:
            assert_accessible(phone)
        except AssertionError as error:
            faults.append(str(error).splitlines()[0])
    console_errors[:] = [error for error in console_errors if "status of 404" not in error]
    assert not faults, "\n".join(faults)
    assert seen >= 20


def test_faults_are_found_after_a_page_that_passed(phone, assert_accessible):
    assert_accessible(phone)
    for rule, spoil in (
        ("color-contrast", "p.style.color = '#bbb'"),
        ("color-contrast", "p.style.background = '#333'"),
        ("color-contrast", "p.style.opacity = 0.3"),
        ("label", "p.append(document.createElement('input'))"),
        ("html-has-lang", "document.documentElement.lang = ''"),
    ):
        phone.reload()
        phone.locator("main p").first.evaluate(f"(p) => {{ {spoil} }}")
        with pytest.raises(AssertionError, match=f"'{rule}: "):
            assert_accessible(phone)
