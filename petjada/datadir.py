"""The directory where an installation keeps what it creates."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def default_for_user() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "petjada"


def create(directory: Path) -> Path:
    directory = directory.expanduser().resolve()
    try:
        directory.mkdir(mode=0o700, parents=True, exist_ok=True)
        usable = os.access(directory, os.W_OK)
    except OSError:
        usable = False
    if not usable:
        raise ImproperlyConfigured(
            f"Cannot write to {directory}. Set PETJADA_DATA_DIR to a directory that you own."
        )
    return directory


def secret_key(directory: Path) -> str:
    """Made on the first start, readable by its owner alone, and then kept."""
    path = directory / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=directory) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            # A link never replaces a file, so two processes starting at once agree on one key.
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
