"""The command as an operator runs it: its own process, the real settings, a new data directory."""

import re
import secrets
import socket
import sqlite3
import stat
from contextlib import closing
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import pytest

from petjada.cli import terminal_language
from tests.commands import run, serve, start


def test_the_first_start_even_beside_another_command(tmp_path):
    """Both find a new database. One sets it up while the other waits."""
    other = start(tmp_path, "password_link", "anna@example.org", "--create")
    with serve(tmp_path) as printed:
        assert re.fullmatch(r"http://\S+\n", other.communicate(timeout=120)[0])
        link, address = re.findall(r"http://127\.0\.0\.1:\S+", printed)
        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
        with browser.open(link) as response:
            page, policy = response.read().decode(), response.headers["Content-Security-Policy"]
        assert "default-src 'self'" in policy
        assert "unsafe" not in policy

        stylesheet = re.search(r"static/css/petjada\.\w{12}\.css", page)[0]
        with browser.open(Request(address + stylesheet, None, {"Accept-Encoding": "gzip"})) as css:
            assert css.headers["Content-Encoding"] == "gzip"
            assert "immutable" in css.headers["Cache-Control"]

        form = {
            "csrfmiddlewaretoken": re.search(r'csrfmiddlewaretoken" value="(\w+)', page)[1],
            "email": "head@example.org",
            "password1": "three olive trees",
        }
        with browser.open(link, urlencode(form).encode()) as response:
            assert response.url == f"{address}admin/"

    key = tmp_path / "secret-key"
    assert stat.S_IMODE(key.stat().st_mode) == 0o600
    secret = key.read_text()
    assert run(tmp_path, "setup") == (0, "Petjada is set up.\n")
    assert key.read_text() == secret
    with closing(sqlite3.connect(tmp_path / "petjada.sqlite3")) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == ("wal",)
        assert database.execute("SELECT count(*) FROM petjada_cache").fetchone()


def test_a_port_in_use_gets_a_remedy(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, output = run(tmp_path, "serve", "--port", str(port))
    assert status == 1
    assert f"Port {port} is already in use. Choose another" in output


def test_a_bad_setting_gets_a_remedy(tmp_path):
    assert run(tmp_path, "setup", PETJADA_URL="example.org") == (
        1,
        "PETJADA_URL must look like https://petjada.example.org\n",
    )
    (tmp_path / "file").touch()
    assert "Set PETJADA_DATA_DIR" in run(tmp_path / "file", "setup")[1]


def test_production_passes_the_deployment_checks_or_does_not_start(tmp_path):
    secret = {"PETJADA_SECRET_KEY": secrets.token_hex(32)}
    address = {"PETJADA_URL": "https://petjada.example.org"}

    def check(variables):
        return run(tmp_path, "check", "--deploy", PETJADA_PRODUCTION="true", **variables)

    assert check(secret | address) == (0, "System check identified no issues (0 silenced).\n")
    for given, missing in ((secret, "PETJADA_URL"), (address, "PETJADA_SECRET_KEY")):
        status, output = check(given)
        assert (status, output.startswith(f"In production, set {missing}")) == (1, True)


@pytest.mark.parametrize(
    ("environment", "language"),
    [
        ({}, "en"),
        ({"LANG": "C.UTF-8"}, "en"),
        ({"LANG": "fr_FR.UTF-8"}, "en"),
        ({"LANG": "ca_ES.UTF-8"}, "ca"),
        ({"LANGUAGE": "es:en", "LANG": "ca_ES.UTF-8"}, "es"),
        ({"LANGUAGE": "", "LANG": "es_ES"}, "es"),
    ],
)
def test_the_terminal_language(environment, language):
    assert terminal_language(environment) == language
