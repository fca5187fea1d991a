from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.utils.translation import gettext as _

from petjada.backup.saving import save


class Command(BaseCommand):
    help = "Writes everything to a new file. It is safe while the server runs."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if "factors_edition" not in connection.introspection.table_names():
            raise CommandError(
                _("There is nothing to back up. Check DATABASE_URL and PETJADA_DATA_DIR.")
            )
        try:
            save(file)
        except OSError as error:
            message = _("“%(file)s” cannot be written: %(reason)s.")
            raise CommandError(message % {"file": file, "reason": error.strerror}) from error
