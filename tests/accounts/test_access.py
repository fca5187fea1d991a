import uuid

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError
from django.http import Http404

from accounts.access import membership_for
from accounts.models import Membership, User


@pytest.fixture
def gate(rf, organisation):
    def ask(user, *, write, organisation_id=organisation.pk):
        request = rf.get("/")
        request.user = user
        return membership_for(request, organisation_id, write=write)

    return ask


@pytest.mark.parametrize("role", ["owner", "editor"])
def test_owners_and_editors_write(gate, user, organisation, role):
    Membership.objects.update(role=role)
    assert gate(user, write=True).organisation == organisation


def test_a_reader_reads_but_does_not_write(gate, user):
    Membership.objects.update(role="reader")
    assert gate(user, write=False).role == "reader"
    with pytest.raises(PermissionDenied):
        gate(user, write=True)


@pytest.mark.parametrize("write", [False, True])
def test_outsiders_find_nothing(gate, user, write):
    stranger = User.objects.create_user("pau@example.org")
    superuser = User.objects.create_superuser("head@example.org")
    for outsider in (AnonymousUser(), stranger, superuser):
        with pytest.raises(Http404):
            gate(outsider, write=write)
    with pytest.raises(Http404):
        gate(user, write=write, organisation_id=uuid.uuid4())


def test_an_address_is_one_user_whatever_its_case(user):
    assert User.objects.get_by_natural_key("Anna@Example.ORG") == user
    with pytest.raises(IntegrityError):
        User.objects.bulk_create([User(email="ANNA@example.org")])
