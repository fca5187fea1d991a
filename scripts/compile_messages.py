"""Compiles the translations with Babel, so that nobody needs gettext to install Petjada."""

from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

for source in Path(__file__).parent.parent.glob("petjada/locale/*/LC_MESSAGES/*.po"):
    compiled = source.with_suffix(".mo")
    if compiled.exists() and compiled.stat().st_mtime > source.stat().st_mtime:
        continue
    with source.open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    with compiled.open("wb") as file:
        write_mo(file, catalogue)
