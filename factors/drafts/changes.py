"""What differs between a draft and the revision that it follows."""

from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from factors.browsing.series import per_cent_change
from factors.definitions.factorset import PlainFactor
from factors.models import Edition
from factors.models.factor import IDENTITY
from factors.text import wording
from factors.text.languages import in_language


@dataclass(frozen=True)
class FactorChange:
    before: PlainFactor | None
    after: PlainFactor | None

    @property
    def factor(self) -> PlainFactor:
        factor = self.after or self.before
        assert factor
        return factor

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    @property
    def per_cent(self) -> Decimal | None:
        return per_cent_change(self.before, self.after) if self.before and self.after else None

    @property
    def remarks(self) -> list[str]:
        """What changed apart from the value."""
        old, new = self.before, self.after
        if not (old and new):
            return []
        remarks = []
        if _source(old) != _source(new):
            message = _("Source: from %(old)s to %(new)s.")
            remarks.append(message % {"old": _source(old), "new": _source(new)})
        if old.note != new.note:
            note = in_language(new.note)
            remarks.append(_("New note: %(note)s") % {"note": note} if note else _("Note removed."))
        if old.doubtful != new.doubtful:
            remarks.append(_("Marked as doubtful.") if new.doubtful else _("No longer doubtful."))
        if old.stand_in != new.stand_in:
            remarks.append(
                _("Marked as a stand-in.") if new.stand_in else _("No longer a stand-in.")
            )
        if old.from_copy != new.from_copy:
            remarks.append(
                _("Marked as taken from a copy.") if new.from_copy else _("No longer from a copy.")
            )
        return remarks


def identity(factor: PlainFactor) -> tuple[object, ...]:
    return tuple(getattr(factor, column) for column in IDENTITY)


def factor_changes(
    before: tuple[PlainFactor, ...], after: tuple[PlainFactor, ...]
) -> list[FactorChange]:
    """Changed rows, then removed ones, then added ones."""
    old, new = ({identity(row): row for row in rows} for rows in (before, after))
    pairs = (FactorChange(old[key], row) for key, row in new.items() if key in old)
    return [
        *(pair for pair in pairs if pair.remarks or _digits(pair.before) != _digits(pair.after)),
        *(FactorChange(row, None) for key, row in old.items() if key not in new),
        *(FactorChange(None, row) for key, row in new.items() if key not in old),
    ]


def header_changes(before: Edition, after: Edition) -> list[tuple[str, object, object]]:
    """The label, old value and new value of each detail of the edition that differs."""
    return [
        (capfirst(str(field.verbose_name)), _shown(old), _shown(new))
        for field in Edition._meta.fields
        if field.editable and field.name not in ("id", "revision")
        if (old := getattr(before, field.name)) != (new := getattr(after, field.name))
    ]


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    return str(value or "—")


def _digits(factor: PlainFactor | None) -> str:
    return f"{factor.value:f}" if factor else ""


def _source(factor: PlainFactor) -> str:
    # Only a published value is marked as revised, so the mark is no difference from a draft.
    return f"{wording.citation(replace(factor, revised_from=None))} ({factor.published_for})"
