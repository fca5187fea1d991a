import pytest
from django.test import Client

from accounts.models import User


@pytest.fixture
def home(organisation):
    return f"/organisations/{organisation.pk}/"


@pytest.fixture
def join(organisation):
    """Adds a member, and returns their membership with their signed-in `client`."""

    def join(role, email="pau@example.org"):
        user = User.objects.create_user(email)
        member = organisation.memberships.create(user=user, role=role)
        member.client = Client()
        member.client.force_login(user)
        return member

    return join


@pytest.fixture
def as_opened():
    """What a browser would send back from the form at this address, left untouched."""

    def as_opened(client, url):
        form = client.get(url).context["form"]
        return {field.name: field.value() or "" for field in form}

    return as_opened
