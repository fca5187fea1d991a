import base64
import hmac
import time
from io import StringIO

import pytest
from django.core.management import call_command
from django.test import Client

from accounts.officials import appoint

PAGES = "/account/two-step/"


def code_for(secret, ahead=0):
    """RFC 6238."""
    counter = (int(time.time()) // 30 + ahead).to_bytes(8)
    digest = hmac.digest(base64.b32decode(secret), counter, "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


@pytest.fixture
def sign_in(user, password):
    def post():
        client = Client()
        return client, client.post("/account/sign-in/", {"login": user.email, "password": password})

    return post


def turn_on(client, password):
    confirm = client.get(f"{PAGES}totp/activate/").url
    assert "Confirm that it is you" in client.get(confirm).text
    page = client.post(confirm, {"password": password}, follow=True)
    assert "<svg" in page.text
    secret = page.context["form"].secret
    done = client.post(f"{PAGES}totp/activate/", {"code": code_for(secret)}, follow=True)
    return secret, done.context["unused_codes"]


def test_signing_in_then_needs_a_code_or_a_recovery_code_once(sign_in, password):
    secret, recovery = turn_on(sign_in()[0], password)
    for code, opens in (
        ("12345", False),
        (code_for(secret, 1), True),
        (recovery[0], True),
        (recovery[0], False),
    ):
        client, response = sign_in()
        assert client.get("/account/data/").status_code == 302
        client.post(response.url, {"code": code})
        assert (client.get("/account/data/").status_code == 200) is opens


def test_an_installation_can_require_it_of_officials(sign_in, user, password, settings):
    settings.OFFICIALS_NEED_TWO_STEP = True
    appoint(user, may_appoint=False)
    client, _response = sign_in()
    assert client.get("/admin/territories/").url == client.get("/admin/").url == PAGES
    turn_on(client, password)
    assert client.get("/admin/").status_code == 200
    for page in ("", "totp/deactivate/", "recovery-codes/generate/", "reauthenticate/"):
        assert "site-header" in client.get(PAGES + page).text


def test_the_operator_can_turn_it_off(sign_in, user, password):
    turn_on(sign_in()[0], password)
    call_command("password_link", user.email, "--two-step-off", stdout=StringIO())
    assert sign_in()[1].url == "/inventories/"
