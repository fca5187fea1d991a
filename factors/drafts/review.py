"""All that an official should see before publishing a draft."""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from itertools import groupby

from django.utils import timezone
from django.utils.translation import gettext as _

from factors.checks.edition import CheckFinding, edition_faults
from factors.drafts import slips
from factors.drafts.changes import FactorChange, factor_changes, header_changes, identity
from factors.drafts.publishing import fingerprint
from factors.drafts.replacing import EditionReplacement, compare_replacement
from factors.models import Edition
from factors.store import best_edition, factor_set
from factors.text import wording


@dataclass(frozen=True)
class DraftReview:
    """A draft's changes and problems. `faults` prevent publishing, and `slips` only warn."""

    before: Edition | None
    fingerprint: str
    header: list[tuple[str, object, object]]
    changes: list[FactorChange]
    faults: list[CheckFinding]
    slips: list[CheckFinding]
    default_years: str
    borrowers: list[Edition]
    takeover: EditionReplacement | None
    # An edition that reaches later years, and so stays the default for them.
    outlasted_by: Edition | None

    @property
    def counts(self) -> Counter[str]:
        return Counter(change.kind for change in self.changes)


def review_draft(draft: Edition) -> DraftReview:
    # Taken first, so that an edit made during the review makes it out of date.
    seen = fingerprint(draft)
    before = Edition.objects.current().filter(key=draft.key).first() or draft.copied_from
    old, new = factor_set(before) if before else None, factor_set(draft)
    takes_over = draft.is_from_ministry and old and old.key != draft.key
    takeover = compare_replacement(old, new) if old and takes_over else None
    changes = (
        takeover.changes if takeover else factor_changes(old.factors if old else (), new.factors)
    )
    latest = best_edition(list(Edition.objects.current()), draft.region, None)
    return DraftReview(
        before=before,
        fingerprint=seen,
        header=header_changes(before, draft) if before and not takeover else [],
        changes=changes,
        faults=edition_faults(new),
        slips=[
            *_undone_corrections(draft, changes),
            *slips.suspect_jumps(changes, new, old),
            *_unsourced(draft, changes),
            *slips.suspect_blends(new),
        ],
        default_years=_as_ranges(_default_years(draft)),
        borrowers=list(Edition.objects.current().filter(fallback__key=draft.key)),
        takeover=takeover,
        outlasted_by=(
            latest if draft.is_from_ministry and latest.last_year > draft.last_year else None
        ),
    )


def _undone_corrections(draft: Edition, changes: list[FactorChange]) -> Iterator[CheckFinding]:
    """Finds where a shipped draft would undo a correction that this site's officials published."""
    if not draft.is_shipped:
        return
    revisions = Edition.objects.published().filter(key=draft.key).order_by("-revision")
    current, shipped = revisions.first(), revisions.filter(published_by=None).first()
    if current is None:
        return
    theirs = factor_changes(
        factor_set(shipped).factors if shipped else (), factor_set(current).factors
    )
    corrected = {identity(change.factor) for change in theirs}
    for change in changes:
        if identity(change.factor) not in corrected:
            continue
        if change.before is None:
            yield CheckFinding(
                _("It was removed here, and this draft brings it back."), change.after
            )
        elif change.after is None:
            yield CheckFinding(
                _("It was published here, and this draft removes it."), change.before
            )
        elif change.before.value != change.after.value:
            message = _("It replaces %(value)s, which was published here.")
            yield CheckFinding(
                message % {"value": wording.factor_value(change.before)}, change.after
            )


def _unsourced(draft: Edition, changes: list[FactorChange]) -> Iterator[CheckFinding]:
    """Asks only about new values, since whoever typed them knows where they are from."""
    if not draft.source:
        yield CheckFinding(_("The edition does not say which document it comes from."))
    if draft.is_shipped:
        # An official cannot know where a release's figures are printed.
        return
    bare = set(draft.factors.filter(table="", document="").values_list("pk", flat=True))
    for change in changes:
        old, new = change.before, change.after
        if new and new.id in bare and not (old and old.value == new.value):
            message = _("It cites only the edition. Open it, and give its table or its document.")
            yield CheckFinding(message, new)
        if old and new and old.value != new.value and old.from_copy and new.from_copy:
            message = _(
                "The value has changed, but it is still marked as taken from a copy. Open it, and "
                "check that mark and its note."
            )
            yield CheckFinding(message, new)


def _default_years(draft: Edition) -> list[int]:
    """The years for which new calculations in its region would get it."""
    published = copy(draft)
    published.published_at = timezone.now()
    editions = [*Edition.objects.current().exclude(key=draft.key), published]
    years = range(draft.first_year, draft.last_year + 1)
    return [year for year in years if best_edition(editions, draft.region, year) is published]


def _as_ranges(years: list[int]) -> str:
    """Writes years as ranges, such as "2007–2014, 2016"."""
    runs = groupby(enumerate(years), key=lambda pair: pair[1] - pair[0])
    spans = ([str(year) for _index, year in run] for _gap, run in runs)
    return ", ".join("–".join(dict.fromkeys((span[0], span[-1]))) for span in spans)
