"""Each file in releases/ was made on SQLite by that release, and is never changed."""

import gzip
import json
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from tests.bench.service import new_database
from tests.commands import MANAGE, run

RELEASES = Path(__file__).parent / "releases"
FIRST = RELEASES / "0.1.0.backup"
EXPECTED = {
    # The guide's town hall; and then with 949 m³ of gas more, at 2.13.
    "closed": "2,089.94",
    "reopened": "2,091.97",
    "history": "Imported “town-hall.csv”",
    "plan": "LED lamps",
    # 120 kWh at 0.308, and 10 km by metro at 41.75 g.
    "event": "37 kg",
    # 250 kWh a month at 0.308.
    "household": "924 kg",
    # 4,000 MWh at 0.31; and in the copy, 1,000 of them at 0.1.
    "town": "1,240 t",
    "copy": "1,030 ",
    "evidence": "%PDF-invoice",
    "pdf": "4d0711354aadae36a577f0787692b271c97fcc38cab6757ab835f0316734227f",
}
REGISTER_PAGE = """
from django.test import Client
from accounts.models import User
from inventories.models import Inventory
from tests.support import visible_text

client = Client(HTTP_HOST="localhost", HTTP_ACCEPT_LANGUAGE="en")
client.force_login(User.objects.get(email="anna@example.org"))
closed = Inventory.objects.get(version=1)
print(visible_text(client.get(f"/inventories/{closed.pk}/results/register/").text))
"""


@pytest.fixture
def database():
    """Of the kind that the suite runs on."""
    with new_database(os.environ.get("DATABASE_URL", "")) as address:
        yield address


def tables(path):
    found = {}
    for line in map(json.loads, gzip.decompress(path.read_bytes()).splitlines()[1:-1]):
        if isinstance(line, dict):
            fields, rows = line["fields"], found.setdefault(line["model"], [])
        else:
            rows.append(dict(zip(fields, line, strict=True)))
    return found


def test_a_release_is_restored_whole_and_backs_up_the_same(tmp_path, database):
    cut, again = tmp_path / "cut.backup", tmp_path / "again.backup"
    cut.write_bytes(FIRST.read_bytes()[:-2000])

    def petjada(*arguments):
        return run(tmp_path, *arguments, DATABASE_URL=database, PETJADA_DEBUG="true")

    assert "not a whole backup" in petjada("restore", cut)[1]
    assert petjada("restore", FIRST) == (0, "The backup is restored.\n")
    assert petjada("backup", again) == (0, "")

    assert stat.S_IMODE(again.stat().st_mode) == 0o600
    before, after = tables(FIRST), tables(again)
    # The release wrote a line's source as JSON text. It is now a row with those same values.
    for lines, sources in (
        ("Line", "InventorySource"),
        ("EventLine", "EventSource"),
        ("PlannedMeasure", "PlannedSource"),
    ):
        stored = {source["id"]: source for source in after[f"inventories.{sources}"]}
        pairs = zip(before[f"inventories.{lines}"], after[f"inventories.{lines}"], strict=True)
        for old, new in pairs:
            assert json.loads(old.pop("source")).items() <= stored[new["source"]].items()
    for name in (
        "inventories.Line",
        "inventories.Closing",
        "inventories.ClosedPdf",
        "accounts.User",
    ):
        assert before[name]
        assert all(
            old.items() <= new.items() for old, new in zip(before[name], after[name], strict=True)
        )
    status, output = petjada("setup")
    assert (status, "Loaded the edition spain-2026." in output) == (0, True)
    assert "draft" not in output
    script = (RELEASES / "check.py").read_text() + REGISTER_PAGE
    _status, output = petjada("shell", "-v", "0", "-c", script)
    assert output.startswith("{"), output
    shown, register = json.loads(output.splitlines()[0]), output.splitlines()[1]
    assert {name: text for name, text in EXPECTED.items() if text not in shown[name]} == {}
    # A page that is newer than the release: the town hall's 495,052.391 + 1,202,278 kg.
    assert "– 1,697.33" in register


def test_the_second_release_is_restored_with_its_figures(tmp_path, database):
    expected = {
        # Half of a bill of 20,000 kWh at 0.255, 100 hotel nights at 7.0, and 1,000 € of paper at
        # 0.51115 in 2023 prices, after 2.7742 % and 2.7 % of inflation: 3,734.28 kg.
        "closed": "3.73 t",
        "lines": "Meter 1",
        # Scope 2: 88,000 and 18,900 kWh at 0.258.
        "sample": "27.58",
        "plan": "Recover heat from the ovens",
        "pdf": "1b66397c691817fe0e662af1be2298f9c2bdda0c375026edf15fe9643d11c25e",
        "upstream": "True",
    }

    def petjada(*arguments):
        return run(tmp_path, *arguments, DATABASE_URL=database, PETJADA_DEBUG="true")

    assert petjada("restore", RELEASES / "0.2.0.backup") == (0, "The backup is restored.\n")
    _status, output = petjada("shell", "-v", "0", "-c", (RELEASES / "check_0_2_0.py").read_text())

    assert output.startswith("{"), output
    shown = json.loads(output)
    assert {name: text for name, text in expected.items() if text not in shown[name]} == {}


def test_nothing_is_overwritten(db, tmp_path):
    with pytest.raises(CommandError, match="not empty"):
        call_command("restore", FIRST)
    with pytest.raises(CommandError, match="cannot be written"):
        call_command("backup", FIRST)


def test_a_later_releases_backup_is_refused(db, tmp_path):
    header = {"format": "petjada-backup-1", "migrations": [["factors", "9999_future"]]}
    (tmp_path / "later").write_bytes(gzip.compress(json.dumps(header).encode()))
    with pytest.raises(CommandError, match="later release"):
        call_command("restore", tmp_path / "later")


def test_older_code_refuses_to_back_up_a_newer_database(transactional_db, tmp_path):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("inventories", "9999_future")
    try:
        with pytest.raises(CommandError, match="later release"):
            call_command("backup", tmp_path / "short")
    finally:
        recorder.record_unapplied("inventories", "9999_future")
    assert list(tmp_path.iterdir()) == []


SQUASHED_SETTINGS = """
import gc
from petjada.cli import OBJECTS_BETWEEN_COLLECTIONS
from petjada.settings import *
gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
LANGUAGE_CODE = "en"
MIGRATION_MODULES = {"accounts": "accounts_squashed", "admin": "admin_squashed"}
"""
SQUASH = """
from django.core.management import call_command
for app, last in (("accounts", "0002"), ("admin", "0003")):
    call_command("squashmigrations", app, last, interactive=False, squashed_name="squashed")
"""


def test_a_release_is_restored_after_migrations_are_squashed(tmp_path, database):
    """The release had all of the admin's migrations, and only the first of the accounts'."""
    for app in ("accounts", "admin"):
        originals = Path(apps.get_app_config(app).path) / "migrations"
        shutil.copytree(originals, tmp_path / f"{app}_squashed")
    (tmp_path / "squashed_settings.py").write_text(SQUASHED_SETTINGS)
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(tmp_path), str(MANAGE.parent)]),
        "DJANGO_SETTINGS_MODULE": "squashed_settings",
        "PETJADA_DATA_DIR": str(tmp_path),
        "DATABASE_URL": database,
    }

    def django(*arguments):
        command = [sys.executable, "-m", "django", *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        return done.stdout + done.stderr

    assert django("shell", "-c", SQUASH).count("Created new squashed migration") == 2
    for original in (tmp_path / "admin_squashed").glob("000*.py"):
        if original.name != "0001_squashed.py":
            original.unlink()

    assert django("restore", FIRST) == "The backup is restored.\n"

    assert django("backup", tmp_path / "again") == ""
    before, after = tables(FIRST), tables(tmp_path / "again")
    assert "accounts.Logo" in after
    for name in ("accounts.User", "accounts.Organisation", "admin.LogEntry"):
        assert [row["id"] for row in after[name]] == [row["id"] for row in before[name]]
