import pytest

from accounts.models import User
from accounts.officials import appoint


@pytest.fixture
def head(db):
    """An official who may appoint others."""
    head = User.objects.create_user("head@example.org")
    appoint(head, may_appoint=True)
    return head
