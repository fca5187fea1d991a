"""A test database that holds the shipped editions, set up as rarely as possible.

Migrating and loading them takes seconds. On SQLite the result is kept in pytest's cache until
one of the files that made it changes, and is copied back after a test that commits.
On PostgreSQL the editions' tables are copied back from a schema of their own.
"""

import fcntl
import hashlib
import shutil
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.db import connection, transaction
from django.test import TransactionTestCase

from factors.shipped import load_shipped

ROOT = Path(__file__).parents[1]
INGREDIENTS = (
    "*/migrations/*.py",
    "factors/editions/**/*.*",
    "factors/shipped/*.py",
    "factors/library/data/*/*.*",
    "factors/library/*.py",
    "factors/drafts/*.py",
    "infrastructure/bulk_sql.py",
    "petjada/settings.py",
    "requirements/run.txt",
)


@pytest.fixture(scope="session")
def _snapshot(pytestconfig):
    """Where the ready SQLite database is kept, or None on PostgreSQL."""
    if connection.vendor != "sqlite":
        return None
    digest = hashlib.sha256()
    for path in sorted(path for pattern in INGREDIENTS for path in ROOT.glob(pattern)):
        digest.update(path.name.encode() + path.read_bytes())
    return pytestconfig.cache.mkdir("database") / f"{digest.hexdigest()[:16]}.sqlite3"


@pytest.fixture(scope="session")
def django_db_keepdb(_snapshot, django_db_modify_db_settings):
    if not (_snapshot and _snapshot.exists()):
        return False
    shutil.copyfile(_snapshot, connection.settings_dict["TEST"]["NAME"])
    return True


@pytest.fixture(scope="session")
def django_db_setup(request, django_db_blocker, _snapshot):
    with _one_worker_makes(_snapshot), django_db_blocker.unblock():
        request.getfixturevalue("django_db_setup")
        load_shipped()
        if not _snapshot:
            _copy_editions("CREATE SCHEMA IF NOT EXISTS kept; CREATE TABLE kept.{0} AS TABLE {0}")
        elif not _snapshot.exists():
            _save(_snapshot)

    empty_every_table = TransactionTestCase._fixture_teardown

    def reset(test):
        if _snapshot:
            connection.ensure_connection()
            with closing(sqlite3.connect(_snapshot)) as kept:
                kept.backup(connection.connection)
        else:
            empty_every_table(test)
            _copy_editions("INSERT INTO {0} TABLE kept.{0}")
        ContentType.objects.clear_cache()

    # Django ends a transactional test with empty tables, and the next test needs the editions.
    with pytest.MonkeyPatch.context() as monkeypatch:
        monkeypatch.setattr(TransactionTestCase, "_fixture_teardown", reset)
        yield


@contextmanager
def _one_worker_makes(snapshot):
    """The other workers wait, and then copy it."""
    if not snapshot or snapshot.exists():
        yield
        return
    with snapshot.with_name("lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _copy_editions(statement):
    # In one transaction, at whose end the foreign keys are checked.
    with transaction.atomic(), connection.cursor() as cursor:
        for model in apps.get_app_config("factors").get_models():
            cursor.execute(statement.format(model._meta.db_table))


def _save(snapshot):
    for outdated in set(snapshot.parent.glob("*.sqlite3")) - {snapshot}:
        outdated.unlink(missing_ok=True)
    # Other workers look for it without the lock, so it appears whole or not at all.
    draft = snapshot.with_suffix(".draft")
    draft.unlink(missing_ok=True)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(draft)])
    draft.replace(snapshot)
