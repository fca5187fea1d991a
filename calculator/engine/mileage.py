"""Road vehicles by distance: choosing the row of the per-kilometre tables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from calculator.engine.activity import Activity
from calculator.engine.blends import blend
from calculator.engine.emissions import apply_factors, explain_class, explain_stand_in
from calculator.engine.lookups import cached_lookup
from calculator.engine.phrases import FactorSubject, KeyName, Message
from calculator.engine.result import ActivityError, NoFactorError
from calculator.engine.selection import no_factor, this_year, without_doubles
from calculator.engine.stand_ins import stand_ins, vehicle_classes
from calculator.engine.standards import standards_of
from calculator.engine.worksheet import Worksheet
from factors.definitions.factorset import GREENHOUSE_GASES, FactorSet, PlainFactor
from factors.definitions.ranges import SIZED_BY_ENGINE, STANDARDS, size_range, standard_range

MIN_CM3 = 40
MAX_TONNES = 100
# A hybrid burns petrol, but far less per kilometre, so it must not take a petrol car's rows.
HYBRID = "hybrid"
NATIONAL_TABLE, GUIDE_TABLES = "national", "guide"
# Details of a vehicle that the guides' tables use and the ministry's table does not.
DETAILS = ("size", "standard", "registered", "road", "engine", "weight_class")


@dataclass(frozen=True, slots=True)
class VehicleDescription:
    """What is known of the vehicle. `standards` holds all those that it may meet."""

    size: Decimal | None
    standards: frozenset[str]
    road: str
    variant: str
    # Whether a row that covers only some of those standards is acceptable.
    assume_standard: bool = False

    def fits(self, row: PlainFactor) -> bool:
        covered = standard_range(row.standard)
        return (
            row.variant in ("", self.variant)
            and (not row.size or (self.size is not None and self.size in size_range(row.size)))
            and (
                self.standards <= covered
                or (self.assume_standard and bool(self.standards & covered))
            )
            and self.road in ("", row.road)
        )


@dataclass(frozen=True, slots=True, eq=False)
class MileageTable:
    layer: FactorSet
    stand_in: PlainFactor | None
    rows: list[PlainFactor]


def by_distance(sheet: Worksheet) -> None:
    activity = sheet.activity
    if not _tables(sheet, None):
        raise no_factor(sheet)
    if not activity.vehicle:
        raise ActivityError(
            "vehicle", Message("The factor depends on the vehicle. Say which it is.")
        )
    tables = _tables(sheet, tuple(vehicle_classes(activity.vehicle)))
    if not tables:
        raise no_factor(sheet)
    _check_size(sheet)
    sheet.estimated = True
    national = next((table for table in tables if is_national(table.layer)), None)
    guides = [table for table in tables if not is_national(table.layer)]
    if national and _takes_national(sheet, guides):
        _apply(sheet, national, max(national.rows, key=lambda row: row.vehicle == activity.vehicle))
    elif guides:
        _by_guide_tables(sheet, guides)
    else:
        text = Message("The guides’ tables have no row for this vehicle. Choose the ministry’s.")
        raise ActivityError("km_table", text)


@lru_cache(maxsize=64)
def is_national(layer: FactorSet) -> bool:
    """Whether the edition's factors per km depend only on vehicle and fuel, like the ministry's."""
    rows = [row for row in layer.all_rows("road", *GREENHOUSE_GASES) if row.per == "km"]
    return bool(rows) and not any(r.size or r.standard or r.road or r.variant for r in rows)


def has_national_row(factors: FactorSet, year: int, type_: str, vehicle: str) -> bool:
    activity = Activity(kind="road", type=type_, quantity=Decimal(1), unit="km", vehicle=vehicle)
    tables = _tables(Worksheet(activity, factors, year, {}), tuple(vehicle_classes(vehicle)))
    return any(is_national(table.layer) for table in tables)


def _takes_national(sheet: Worksheet, guides: list[MileageTable]) -> bool:
    """Whether to use the ministry's table.

    The line is told when a detail is ignored, or when a detail decides the table.
    """
    activity = sheet.activity
    if activity.km_table == GUIDE_TABLES:
        return False
    if activity.road and guides and not activity.km_table:
        sheet.warn(
            Message(
                "Because a kind of road is given, this takes the Catalan guides’ tables and not "
                "the ministry’s. Choose the table for kilometres, or leave the road out."
            )
        )
        return False
    if unused := tuple(KeyName("column", name) for name in DETAILS if getattr(activity, name)):
        text = Message(
            "The ministry’s table goes by kind of vehicle and fuel, and does not use: "
            "%(details)s. The Catalan guides’ tables do, if you choose them.",
            details=unused,
        )
        sheet.note(text)
    return True


def _by_guide_tables(sheet: Worksheet, tables: list[MileageTable]) -> None:
    activity = sheet.activity
    known = VehicleDescription(
        size=activity.size,
        standards=standards_of(sheet),
        road=activity.road,
        variant=activity.engine or activity.weight_class or _assume_engine(sheet, tables),
    )
    table, row = _as_described(tables, known) or _with_defaults(sheet, tables, known)
    if activity.vehicle == "truck" and activity.size and not row.size and _by_body(sheet):
        text = Message(
            "On a kind of road, a truck’s weight counts only as rigid or articulated. Choose which."
        )
        raise ActivityError("vehicle", text)
    _note_change_of_guide(sheet, tables, table)
    if row.road and not activity.road:
        road = KeyName("road-kind", row.road)
        sheet.warn(Message("The table has one figure for this vehicle, for: %(road)s.", road=road))
    _apply(sheet, table, row)


def _note_change_of_guide(sheet: Worksheet, tables: list[MileageTable], used: MileageTable) -> None:
    """Notes when the details lead to another guide's table, since their figures differ widely."""
    default = _default(sheet, "standard")
    usual = next((t for t in tables if default and t.layer.key == default.edition), used)
    if usual.layer is not used.layer:
        text = Message(
            "With these details, the row is from %(used)s. A vehicle that is described less fully "
            "takes %(usual)s, whose figures differ.",
            used=used.layer.citation,
            usual=usual.layer.citation,
        )
        sheet.note(text)


def _apply(sheet: Worksheet, table: MileageTable, row: PlainFactor) -> None:
    if table.stand_in:
        explain_stand_in(sheet, table.stand_in)
    explain_class(sheet, row)
    apply_factors(sheet, sheet.amount, _gases_of_class(sheet, table, row))


@cached_lookup
def _gases_of_class(sheet: Worksheet, table: MileageTable, row: PlainFactor) -> list[PlainFactor]:
    same_class = [other for other in table.rows if _class_of(other) == _class_of(row)]
    return without_doubles(this_year(same_class, sheet.year))


def _by_body(sheet: Worksheet) -> bool:
    tables = _tables(sheet, ("rigid-truck", "articulated-truck"))
    return any(row.size and row.road == sheet.activity.road for t in tables for row in t.rows)


def _check_size(sheet: Worksheet) -> None:
    """Refuses litres typed for cm³, or kg for tonnes, which would silently pick the wrong class."""
    size, vehicle = sheet.activity.size, sheet.activity.vehicle
    if size is not None and vehicle in SIZED_BY_ENGINE and size < MIN_CM3:
        raise ActivityError("size", Message("Give the engine size in cm³: 1.6 litres is 1600."))
    if size is not None and vehicle not in SIZED_BY_ENGINE and size > MAX_TONNES:
        raise ActivityError("size", Message("Give the weight in tonnes: 3500 kg is 3.5."))


@cached_lookup
def _tables(sheet: Worksheet, vehicles: tuple[str, ...] | None) -> list[MileageTable]:
    tables = []
    for layer in sheet.factors.layers:
        types = stand_ins(layer, "road", sheet.activity.type, sheet.year)
        if sheet.activity.type != HYBRID:
            blends = [blend(type_) for type_, _stand_in in types]
            types += [(mix.everyday_fuel, None) for mix in blends if mix and mix.everyday_fuel]
        for type_, stand_in in types:
            rows = [
                row
                for row in layer.rows("road", type_, *GREENHOUSE_GASES)
                if row.per == "km"
                and (row.year or 0) <= sheet.year
                and (vehicles is None or row.vehicle in vehicles)
            ]
            if rows:
                tables.append(MileageTable(layer, stand_in, rows))
                # A hybrid has rows of its own, so it never takes those of a petrol car.
                break
    return tables


def _class_of(row: PlainFactor) -> tuple[str, ...]:
    return row.vehicle, row.variant, row.size, row.standard, row.road


def _as_described(
    tables: Iterable[MileageTable], known: VehicleDescription
) -> tuple[MileageTable, PlainFactor] | None:
    for table in tables:
        fitting = [row for row in table.rows if known.fits(row)]
        if not known.road and len({row.road for row in fitting}) > 1:
            fitting = [row for row in fitting if not row.road]
        if fitting:
            return table, max(fitting, key=lambda row: _exactness(row, known))
    return None


def _exactness(row: PlainFactor, known: VehicleDescription) -> tuple[object, ...]:
    """A sort key: the row that describes the vehicle most narrowly is the greatest."""
    covered = standard_range(row.standard)
    return (
        bool(row.size),
        bool(row.variant),
        len(vehicle_classes(row.vehicle)),
        known.standards <= covered,
        max(map(STANDARDS.index, covered)) if known.assume_standard else 0,
        -len(covered),
    )


def _default(sheet: Worksheet, column: str) -> PlainFactor | None:
    vehicles = ("", sheet.activity.vehicle)
    return sheet.find(
        "road", "", "default", lambda row: row.vehicle in vehicles and bool(getattr(row, column))
    )


def _assume_engine(sheet: Worksheet, tables: list[MileageTable]) -> str:
    default = _default(sheet, "variant")
    if default is None or not any(row.variant for row in tables[0].rows):
        return ""
    _assume(sheet, default)
    return default.variant


def _assume(sheet: Worksheet, default: PlainFactor) -> None:
    sheet.step(Message("Default: %(what)s", what=FactorSubject(default)), sources=[default])
    sheet.warn(Message("Not given, so assumed: %(what)s.", what=FactorSubject(default)))


def _with_defaults(
    sheet: Worksheet, tables: list[MileageTable], known: VehicleDescription
) -> tuple[MileageTable, PlainFactor]:
    """Finds a row by assuming as few defaults as possible.

    It prefers the tables of the edition that printed those defaults.
    """
    size = _default(sheet, "size") if known.size is None else None
    age = _default(sheet, "standard") if known.standards == frozenset(STANDARDS) else None
    for defaults in ([size], [age], [size, age]):
        used = [default for default in defaults if default]
        if len(used) < len(defaults):
            continue
        assumed = known
        if size in used and size:
            assumed = replace(assumed, size=size_range(size.size).inside)
        if age in used and age:
            assumed = replace(assumed, standards=standard_range(age.standard), assume_standard=True)
        theirs_first = sorted(tables, key=lambda table: table.layer.key != used[0].edition)
        if found := _as_described(theirs_first, assumed):
            for default in used:
                if default is not age or _depends_on_standard(tables, found[1]):
                    _assume(sheet, default)
            return found
    raise _what_is_missing(sheet, tables, known)


def _depends_on_standard(tables: list[MileageTable], chosen: PlainFactor) -> bool:
    """Whether there is a row for other Euro standards. Hybrids have none, so none is assumed."""
    covered = standard_range(chosen.standard)
    return any(
        row.road == chosen.road and not covered <= standard_range(row.standard)
        for table in tables
        for row in table.rows
    )


def _what_is_missing(
    sheet: Worksheet, tables: list[MileageTable], known: VehicleDescription
) -> ActivityError:
    rows = [row for table in tables for row in table.rows]
    if known.size is None and any(row.size for row in rows):
        return ActivityError("size", Message("The factor depends on the vehicle’s size. Give it."))
    if not known.road and any(row.road and known.fits(row) for row in rows):
        return ActivityError(
            "road", Message("For this vehicle the factor depends on the kind of road.")
        )
    if sheet.activity.registered and any(
        replace(known, assume_standard=True).fits(r) for r in rows
    ):
        return ActivityError(
            "standard", Message("The year does not settle the Euro standard. Give it.")
        )
    text = Message(
        "%(edition)s has no row for this size, Euro standard and kind of road.",
        edition=sheet.factors.citation,
    )
    return NoFactorError(
        "road" if known.road and _as_described(tables, replace(known, road="")) else "size", text
    )
