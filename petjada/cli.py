"""The `petjada` command, which is also `manage.py`."""

import gc
import io
import os
import re
import sys
from collections.abc import Mapping

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line
from django.utils import translation

# These may be the first command that someone runs, so the database is prepared for them.
NEED_DATABASE = {
    "displaced_accounts",
    "footprint",
    "import_ministry",
    "password_link",
    "territory",
    "territory_demo",
}
# These keep all their objects until they exit, so garbage collection would only slow them.
ONE_PASS = {"footprint", "territory"}
# Python's default of 700 has migrations and imports search their live objects again and again.
OBJECTS_BETWEEN_COLLECTIONS = 20_000


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "petjada.settings"
    # Results are full of ₂ and ×, which a legacy code page cannot print.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if ONE_PASS.intersection(sys.argv[1:2]):
        gc.disable()
    try:
        django.setup()
        translation.activate(terminal_language(os.environ))
        if NEED_DATABASE.intersection(sys.argv[1:2]):
            _prepare_database()
    except (CommandError, ImproperlyConfigured) as error:
        sys.exit(str(error))
    execute_from_command_line()
    # Spares the interpreter a last garbage collection as it exits.
    gc.freeze()


def terminal_language(environment: Mapping[str, str]) -> str:
    """The first variable that is set decides, in gettext's order."""
    values = (environment.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    code = re.split(r"[^a-z]", next(filter(None, values), ""))[0]
    return code if code in ("ca", "es") else "en"


def _prepare_database() -> None:
    # Models can be imported only once Django is set up.
    from petjada import installation

    with installation.one_at_a_time():
        installation.prepare_database()
