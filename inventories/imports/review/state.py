"""What an import stores of its review: the user's choices, and the preview that they were shown."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from calculator.candidates.account import UncountedColumns
from calculator.candidates.comparison import ResultComparison
from calculator.candidates.spend import CountedSpend

KeepOrSkip = Literal["keep", "skip"]


@dataclass(frozen=True, kw_only=True)
class ReviewChoices:
    negatives: KeepOrSkip = "skip"
    other_years: KeepOrSkip = "keep"
    # Lines that are already in the inventory.
    repeated: KeepOrSkip = "skip"
    # Lines that are the same as an earlier one of the import.
    duplicates: KeepOrSkip = "keep"
    # The sites whose grid electricity has the guarantees of origin that it had last year.
    guaranteed_sites: list[str] = field(default_factory=list)
    # The id of the earlier import whose lines are deleted as these are stored.
    replaces: int | None = None


@dataclass(frozen=True, kw_only=True)
class EarlierImport:
    """A finished import that a corrected file can replace, with its lines as they are now."""

    id: int
    name: str
    line_count: int
    mg: int
    # Lines that were changed, or given evidence, since.
    edited: int


@dataclass(frozen=True, kw_only=True)
class ImportOutcome:
    """What the user agrees to. If it has changed by the time of storing, they are asked again."""

    edition: int
    year: int
    line_count: int
    mg: int
    # How many origins have a problem.
    faulty_rows: int
    replaced: EarlierImport | None = None


@dataclass(frozen=True)
class OriginList:
    count: int = 0
    # The first of them, joined by commas.
    listed: str = ""


@dataclass(frozen=True, kw_only=True)
class SourcePreview:
    title: str
    quantity: str
    count: int
    scope: int
    mg: int


@dataclass(frozen=True)
class ProblemGroup:
    """One problem, with all the origins that have it."""

    field: str
    value: str
    message: str
    origins: OriginList


@dataclass(frozen=True)
class GuaranteeQuestion:
    """A site that had guarantees of origin last year, and whose new lines do not mention them."""

    site: str
    type: str
    is_guaranteed: bool
    origins: OriginList


@dataclass(frozen=True, kw_only=True)
class TotalCheck:
    """A total that the file gives, against what would be imported."""

    label: str
    stated: str
    ours: str
    # "left-out" if the rows that are left out make the difference.
    verdict: Literal["agrees", "left-out", "differs"]


@dataclass(frozen=True, kw_only=True)
class AccountPreview:
    """Each row of the file is in one of the counts from `counted` to `summary_rows`."""

    rows: int
    counted: int
    # Some of their quantities are counted, and others are left out or have a problem.
    partly_counted: int
    left_out: int
    refused: int
    empty: int
    summary_rows: int
    totals: list[TotalCheck]
    uncounted: list[UncountedColumns]
    warnings: list[str]

    @property
    def needs_a_look(self) -> bool:
        return bool(
            self.warnings
            or any(total.verdict == "differs" for total in self.totals)
            or any(not columns.reason for columns in self.uncounted)
        )


@dataclass(frozen=True)
class SpendByReason:
    reason: str
    euros: Decimal
    examples: str


@dataclass(frozen=True, kw_only=True)
class SpendPreview:
    """A `SpendAccount` added up, for the lines that the review keeps."""

    counted: Decimal
    left_out: list[SpendByReason]
    not_spending: list[SpendByReason]
    largest: list[CountedSpend]
    returns: Decimal
    warnings: list[str]
    lacks_energy: bool

    @property
    def left_out_euros(self) -> Decimal:
        return sum((group.euros for group in self.left_out), Decimal(0))

    @property
    def total(self) -> Decimal:
        return self.counted + self.left_out_euros


@dataclass(frozen=True, kw_only=True)
class SiteComparison:
    """One source at one site: all of an earlier year, and the lines that would be imported."""

    site: str
    title: str
    before: str
    now: str
    # In per cent. None if the quantities cannot be compared.
    change: int | None
    # How many months the lines are dated in, or 0 if they have no dates.
    months: int
    is_far: bool


@dataclass(frozen=True, kw_only=True)
class LastYearCheck:
    year: int
    sites: list[SiteComparison]
    unlisted_sites: int
    far_count: int


@dataclass(frozen=True, kw_only=True)
class ImportPreview:
    """Worded in the language of the job. A finished import keeps it, so give new fields a default.

    Lists are cut short, and each `unlisted_` field counts what was cut.
    """

    outcome: ImportOutcome
    # The user confirmed an earlier preview, which no longer held.
    has_changed: bool = False
    sources: list[SourcePreview] = field(default_factory=list)
    unlisted_sources: int = 0
    site_count: int = 0
    new_site_count: int = 0
    problems: list[ProblemGroup] = field(default_factory=list)
    unlisted_problems: int = 0
    # Each value that the user chose to leave out, with its count.
    skipped: list[tuple[str, int]] = field(default_factory=list)
    negatives: OriginList = OriginList()
    other_years: OriginList = OriginList()
    repeated: OriginList = OriginList()
    overlapping: OriginList = OriginList()
    duplicates: OriginList = OriginList()
    overlapping_periods: OriginList = OriginList()
    outside_periods: OriginList = OriginList()
    # Periods that cross into another year.
    shared_periods: OriginList = OriginList()
    guarantees: list[GuaranteeQuestion] = field(default_factory=list)
    leaves_out: bool = False
    # Each warning, with the activities that it concerns.
    warnings: list[tuple[str, str]] = field(default_factory=list)
    unlisted_warnings: int = 0
    notes: list[str] = field(default_factory=list)
    has_unlisted_supplier: bool = False
    notices: list[str] = field(default_factory=list)
    comparison: ResultComparison | None = None
    account: AccountPreview | None = None
    spend: SpendPreview | None = None
    # Some of the lines may be there twice, or are dated in another year.
    counts_doubtful_rows: bool = False
    last_year: LastYearCheck | None = None
    # Earlier imports that this one may be a correction of.
    replaceable: list[EarlierImport] = field(default_factory=list)

    @property
    def has_zero_source(self) -> bool:
        return any(not source.mg for source in self.sources)
