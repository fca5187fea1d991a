import math
import os
from pathlib import Path

import hypothesis
import pytest
from django.core.cache import cache
from django.test import Client
from django.utils import translation

from accounts.models import Membership, Organisation, User
from petjada.office import frame
from tests import strict_templates
from tests.database import _snapshot, django_db_keepdb, django_db_setup  # noqa: F401
from tests.interpreter import pytest_collection_finish  # noqa: F401

# The same examples on every run, and no deadline for a busy machine to miss.
hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


def pytest_xdist_auto_num_workers():
    """One more than the cores, since a worker often waits for a browser or a child process."""
    return (os.cpu_count() or 1) + 1


@pytest.fixture(scope="session", autouse=True)
def _strict_templates():
    with pytest.MonkeyPatch.context() as monkeypatch:
        strict_templates.install(monkeypatch)
        yield


@pytest.fixture(autouse=True)
def _fresh_state():
    """A request leaves its language active, and its rate-limit counts in the cache."""
    cache.clear()
    # No office, and no query for it at a chance moment.
    frame._kept = (math.inf, None)
    with translation.override("en"):
        yield


@pytest.fixture
def password():
    return "three olive trees"


@pytest.fixture
def user(db, password):
    return User.objects.create_user("anna@example.org", password)


@pytest.fixture
def organisation(user):
    organisation = Organisation.objects.create(name="Ajuntament de Vilanova")
    Membership.objects.create(user=user, organisation=organisation, role=Membership.Role.OWNER)
    return organisation


@pytest.fixture
def signed_in(user):
    """A client of its own, so that `client` stays anonymous in the same test."""
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def pdfs_as_html(monkeypatch):
    """An inventory's PDF takes seconds, so a test of its wording reads the HTML that is printed."""
    monkeypatch.setattr("inventories.reports.pdf.to_pdf", str.encode)


@pytest.fixture(scope="session")
def real_files():
    """Third-party files that cannot ship with the project; only tests/real uses them."""
    folder = os.environ.get("PETJADA_REAL_FILES", "")
    if not folder or not Path(folder).is_dir():
        pytest.fail("Set PETJADA_REAL_FILES to the folder that holds the real files.")
    return Path(folder).resolve()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skipped test is a failure: whatever it lacks must be installed."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report
