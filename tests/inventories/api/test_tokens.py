import uuid
from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.models import Membership
from inventories.models.token import Token

pytestmark = pytest.mark.django_db


@pytest.fixture
def url(organisation):
    return f"/organisations/{organisation.pk}/tokens/"


def test_a_token_is_shown_once_works_and_can_be_revoked(signed_in, client, organisation, url):
    answers = {"name": "Accounts", "nonce": uuid.uuid4()}
    page = signed_in.post(url, answers)
    secret = page.context["secret"]

    def call():
        return client.get("/api/v1/inventories", headers={"Authorization": f"Bearer {secret}"})

    assert secret in page.text
    assert "no-store" in page["Cache-Control"]
    assert secret not in str([*Token.objects.values(), *organisation.changes.values()])
    assert secret not in signed_in.get(url).text
    assert "Never" in signed_in.get(url).text
    assert call().status_code == 200
    assert "Never" not in signed_in.get(url).text

    revoke = f"{url}{Token.objects.get().pk}/revoke/"
    assert "Revoke the token “Accounts”?" in signed_in.get(revoke).text
    assert call().status_code == 200
    signed_in.post(revoke)
    # Sending the first form again, with the back button, must not bring it back.
    assert signed_in.post(url, answers).context["secret"] is None
    assert call().status_code == 401
    assert [each.code for each in organisation.changes.all()] == [
        "api.token-revoked",
        "api.token-made",
    ]


def test_a_double_click_shows_the_one_secret_and_a_later_reload_does_not(signed_in, url):
    answers = {"name": "Accounts", "nonce": uuid.uuid4()}
    first, second = (signed_in.post(url, answers).context["secret"] for _click in (1, 2))
    assert first == second

    assert "has been used" in signed_in.post(url, answers | {"nonce": uuid.uuid4()}).text
    Token.objects.update(created_at=timezone.now() - timedelta(minutes=1))
    assert first not in signed_in.post(url, answers).text
    assert Token.objects.count() == 1


def test_an_editor_cannot_manage_tokens(signed_in, program, url):
    program()
    Membership.objects.update(role=Membership.Role.EDITOR)
    for address in (url, f"{url}{Token.objects.get().pk}/revoke/"):
        assert (signed_in.get(address).status_code, signed_in.post(address).status_code) == (
            403,
            403,
        )
