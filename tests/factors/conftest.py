import pytest
from django.test import Client

from accounts.models import User
from accounts.officials import appoint
from factors.drafts import publishing
from factors.drafts.copying import start_revision
from tests.support import edition


@pytest.fixture
def official(db):
    official = User.objects.create_user("official@example.org")
    appoint(official, may_appoint=False)
    return official


@pytest.fixture
def at_desk(official):
    client = Client()
    client.force_login(official)
    return client


@pytest.fixture
def published(db):
    return edition("occc-2017")


@pytest.fixture
def draft(published):
    return start_revision(published)


@pytest.fixture
def butane(draft):
    """2.96 kg CO₂/kg in §2.2.1."""
    return draft.factors.get(type="butane", measure="CO2", unit="kg/kg")


@pytest.fixture
def publish(official):
    def publish(draft, reason="A correction."):
        reviewed = publishing.fingerprint(draft)
        publishing.publish(draft, by=official, reason=reason, reviewed=reviewed)
        return draft

    return publish
