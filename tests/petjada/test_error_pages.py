import pytest
from django.test import Client
from django.views.defaults import server_error

pytestmark = pytest.mark.django_db


def test_a_missing_page_offers_to_sign_in(client):
    response = client.get("/nowhere/")
    assert response.status_code == 404
    assert "Page not found" in response.text
    assert "/account/sign-in/?next=/nowhere/" in response.text


def test_a_refusal_gives_its_reason(signed_in):
    response = signed_in.get("/admin/login/")
    assert response.status_code == 403
    assert "for the officials" in response.text


def test_a_stale_form_says_what_to_do():
    response = Client(enforce_csrf_checks=True).post("/account/sign-in/")
    assert response.status_code == 403
    assert "reload the page" in response.text


def test_an_unknown_host_is_refused(client):
    response = client.get("/", headers={"host": "elsewhere.example.org"})
    assert response.status_code == 400
    assert "was not understood" in response.text


def test_too_many_requests_are_asked_to_wait(client, settings):
    settings.ACCOUNT_RATE_LIMITS = {"signup": "1/m/ip"}
    client.post("/account/sign-up/")
    response = client.post("/account/sign-up/")
    assert response.status_code == 429
    assert "Wait a minute" in response.text


def test_the_fault_page_needs_no_database(rf, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert "Something went wrong" in server_error(rf.get("/")).text
