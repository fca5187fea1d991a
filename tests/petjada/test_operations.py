import logging
import threading
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.test import Client
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calculator.models import Draft, Household
from infrastructure import pdf
from infrastructure.jobs import SILENCE, tidy_jobs
from inventories.models import Import, Survey
from petjada import limits
from petjada import settings as real_settings
from petjada.logs import ImpersonalFormatter
from petjada.purging import purge_expired, purge_rate_limits
from territories.models import Upload
from tests.routes import fill
from tests.support import edition, pdf_text

pytestmark = pytest.mark.django_db


@pytest.fixture
def setting():
    return {"edition": edition("occc-2017"), "region": "ES-CT", "year": 2016}


@pytest.mark.parametrize(
    ("name", "method", "url"),
    [
        ("API", "get", "/api/v1/editions"),
        ("DOWNLOADS", "get", "/calculator/report.pdf"),
        ("STORING", "post", "/household/"),
    ],
)
def test_each_address_has_its_own_rate(client, monkeypatch, name, method, url):
    monkeypatch.setitem(vars(getattr(limits, name)), "most", 2)
    monkeypatch.setitem(vars(getattr(limits, name)), "window", timedelta(days=365))
    send = getattr(client, method)
    # With no proxy in the settings, this header is nobody's word.
    answers = [send(url, HTTP_X_FORWARDED_FOR=f"192.0.2.{number}") for number in range(3)]
    assert [answer.status_code == 429 for answer in answers] == [False, False, True]
    assert int(answers[-1].headers["Retry-After"]) > 0
    assert send(url, REMOTE_ADDR="192.0.2.9").status_code != 429


def test_a_heavy_request_is_refused_unread(client):
    response = client.post("/household/", CONTENT_LENGTH=str(10**12))
    assert (response.status_code, "larger than 50 MB" in response.text) == (413, True)


def test_too_many_waiting_pdfs_are_asked_to_come_back(client, monkeypatch):
    monkeypatch.setattr(pdf.to_pdf.__self__, "places", threading.Semaphore(0))
    assert client.get("/example/report.pdf").status_code == 503


@pytest.mark.parametrize("limit", ["PDFS_PER_PROCESS", "SECONDS_PER_PROCESS"])
def test_a_pdf_process_is_replaced_at_its_limit(monkeypatch, limit):
    pdf.to_pdf("<p>one")
    first = pdf.to_pdf.__self__.process
    monkeypatch.setattr(pdf, limit, 0)
    assert pdf_text(pdf.to_pdf("<p>two")) == "two 1 / 1"
    assert first.returncode == 0


def test_a_pdf_process_that_died_is_replaced():
    pdf.to_pdf("<p>one")
    with pdf.to_pdf.__self__.process as process:
        process.kill()
    assert pdf_text(pdf.to_pdf("<p>two")) == "two 1 / 1"


def test_health(client, monkeypatch):
    assert client.get("/health").json() == {"database": "ok", "jobs": "ok"}
    Upload.objects.create(state="waiting", asked_at=timezone.now() - timedelta(hours=1))
    assert client.get("/health").json()["jobs"] == "late"

    def unreachable():
        raise OperationalError

    monkeypatch.setattr("petjada.health.job_models", unreachable)
    assert client.get("/health").status_code == 503


def test_a_logged_fault_has_no_link_or_typed_text(setting, monkeypatch, caplog):
    key, typed = Household.objects.create(**setting, people=1).key, "anna@example.org"
    monkeypatch.setattr(
        "calculator.household.views.results.HouseholdFootprint", lambda *_, **__: int(typed)
    )
    with caplog.at_level(logging.ERROR):
        Client(raise_request_exception=False).get(f"/household/{key}/")
    logged = ImpersonalFormatter().format(caplog.records[0])
    assert "500 GET /household/<slug:key>/\nbuiltins.ValueError" in logged
    assert key not in logged
    assert typed not in logged


def test_only_what_has_expired_and_is_nobodys_is_purged(setting, user):
    def make(model, days, **fields):
        made = model.objects.create(**setting, **fields)
        model.objects.filter(pk=made.pk).update(changed_at=timezone.now() - timedelta(days=days))
        return made

    drafts = [make(Draft, 15), make(Draft, 13), make(Draft, 15, owner=user)]
    homes = [
        make(Household, days, people=1, owner=owner)
        for days, owner in ((401, None), (399, None), (401, user))
    ]
    purge_expired()
    assert {*Draft.objects.all(), *Household.objects.all()} == {*drafts[1:], *homes[1:]}


def test_unfinished_uploads_go_after_a_week(setting, organisation):
    inventory, then = organisation.inventories.create(**setting), timezone.now() - timedelta(days=8)
    kept = {inventory.imports.create(asked_at=then, stage="done"), inventory.imports.create()}
    kept |= {Upload.objects.create(asked_at=then, loaded_at=then), Upload.objects.create()}
    inventory.imports.create(asked_at=then)
    Upload.objects.create(asked_at=then)
    tidy_jobs()
    assert {*Import.objects.all(), *Upload.objects.all()} == kept


def test_the_cache_holds_no_ip_address_and_nothing_expired(client, settings, monkeypatch):
    def keys():
        with connection.cursor() as cursor:
            cursor.execute("SELECT cache_key FROM petjada_cache")
            return [key for (key,) in cursor.fetchall()]

    settings.CACHES = real_settings.CACHES
    call_command("createcachetable")
    form = {"login": "anna@example.org", "password": "no"}
    client.post("/account/sign-in/", form, REMOTE_ADDR="192.0.2.7")
    purge_rate_limits()
    assert keys()
    assert "192.0.2.7" not in " ".join(keys())
    later = timezone.now() + timedelta(minutes=6)
    monkeypatch.setattr(timezone, "now", lambda: later)
    purge_rate_limits()
    assert keys() == []


def test_jobs_run_oldest_first_however_long_they_wait(setting, organisation, settings):
    settings.TASKS = real_settings.TASKS
    inventory = organisation.inventories.create(**setting)
    jobs = [inventory.imports.create() for _ in range(3)]
    for job in jobs:
        job.start(print)
    Import.objects.exclude(pk=jobs[2].pk).update(beat_at=timezone.now() - 2 * SILENCE)
    tidy_jobs()
    by_run = {str(job.run): job for job in Import.objects.all()}
    runs = [task.args_kwargs["args"][2] for task in DBTaskResult.objects.ready()]
    assert [by_run[run] for run in runs if run in by_run] == jobs


def test_pages_and_their_fragments_vary_on_htmx(signed_in, organisation):
    ids = fill(organisation)
    survey = Survey.objects.get(event=ids["event_id"])
    for url in (f"/s/{survey.code}/", f"/events/{ids['event_id']}/survey/", "/territories/"):
        for headers in ({}, {"HX-Request": "true"}):
            response = signed_in.get(url, headers=headers)
            assert (response.status_code, "HX-Request" in response["Vary"]) == (200, True), url
