"""The real settings, in a throwaway data directory and without their slow parts."""

import atexit
import os
import shutil
import tempfile

# Of a developer's own installation only DATABASE_URL counts here, to select PostgreSQL.
for name in [name for name in os.environ if name.startswith("PETJADA_") or name == "EMAIL_URL"]:
    if name not in ("PETJADA_REAL_FILES", "PETJADA_CHROMIUM"):
        del os.environ[name]
os.environ["PETJADA_DATA_DIR"] = tempfile.mkdtemp(prefix="petjada-test-")
atexit.register(shutil.rmtree, os.environ["PETJADA_DATA_DIR"], ignore_errors=True)

from petjada.settings import *  # noqa: E402, F403
from petjada.settings import DATA_DIR, DATABASES  # noqa: E402

LANGUAGE_CODE = "en"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
STATIC_ROOT = None
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = True
# A test's browser fetches and compiles each script once, as it does in production.
WHITENOISE_MAX_AGE = 3600

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # In memory, the live server's threads would all share one connection.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
    DATABASES["default"]["CONN_MAX_AGE"] = 0
else:
    # Two runs at once on one server must not drop each other's database.
    DATABASES["default"]["TEST"] = {"NAME": f"test_petjada_{os.getpid()}"}
