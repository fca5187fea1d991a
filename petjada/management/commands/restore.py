from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from petjada import installation
from petjada.backup.restoring import restore


class Command(BaseCommand):
    help = "Fills an empty database from a backup of this release or an earlier one."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with installation.one_at_a_time():
            try:
                restore(file)
            except OSError as error:
                message = _("“%(file)s” cannot be read: %(reason)s.")
                raise CommandError(message % {"file": file, "reason": error.strerror}) from error
            call_command("migrate", interactive=False, verbosity=0)
        self.stdout.write(_("The backup is restored."))
