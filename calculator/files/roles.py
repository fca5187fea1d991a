"""Guesses what each column of a table holds, other than the quantity."""

import re
from collections.abc import Callable
from functools import partial

from calculator.files import spellings
from calculator.files.evidence import labels
from calculator.files.evidence.curves import curve_columns
from calculator.files.evidence.headers import header_meaning
from calculator.files.evidence.numbers import has_numbers
from calculator.files.evidence.periods import dates_rows_without_period, with_period_roles
from calculator.files.evidence.sources import tariff_columns
from calculator.files.hints import guess_source, reason_to_leave_out, tariff_source, words
from factors.text.vocabulary import Vocabulary
from sheets.dates import month_named
from sheets.tables import Table
from sheets.text import fold

_YEARS = dict.fromkeys(("year", "any", "ano", "anio", "anyo", "ejercicio", "exercici"), "year")
PERIOD_HEADERS = _YEARS | {"month": "month", "mes": "month"}
_WORDS = {
    "site": "edificio edifici building centro centre sede seu site instalacion installacio "
    "equipament equipamiento dependencia cups",
    "supplier": "comercializadora comercialitzadora",
    "date": "fecha data date fec periodo periode period",
    "note": "factura invoice",
}
# The name of a company or a place may hold a word such as "gas".
_NAME_HEADER = re.compile(
    r"\b(?:prove|supplier|vendor|empresa|compan|distribu|titular|client|direcci|adreca|address"
    r"|tercero?\b|acreedor|creditor|estacio|station|nom(?:bre)?\b(?! (?:del? )?produ))"
)
_TYPE_HEADER = re.compile(r"\b(?:tipo|tipus|type)\b")
_PRODUCT_HEADER = re.compile(r"\b(?:produc|concep|artic|carburant|combustible|fuel|item)")
_WHERE_USED = re.compile(r"centr[oe] de consumo?")
_NAME_OF_SITE = re.compile(
    r"(?:nom|nombre) (?:del? )?(?:centr[oe]|edificio?|sede|suministro|subministrament)"
    r"|(?:site|building|supply) name"
)
_DEPARTMENT = re.compile(r"servei|servicio|service|departament|departamento|department")
_OF_BILL = re.compile(r"\b(?:factur|invoice|emisi|emissi|issue|venc|due\b)")
_OWN_FACTOR_HEADER = re.compile(r"emisi|emissi|own|propi")
# In a list of bills these words mean something else, such as an amount of money or a fee.
_ONLY_IN_ACTIVITY_FILES = ("quantity", "charge", "range")


def roles_by_header(table: Table) -> list[str]:
    folded = [fold(table.header(index)) for index in range(table.width)]
    roles = [spellings.headers().get(text, "") for text in folded]
    dates = table.texts(roles.index("date")) if "date" in roles else []
    if dates and all(map(month_named, dates)):
        # Bare months take their year from another column, or from the title.
        roles[roles.index("date")] = "month"
    if "date" not in roles:
        pairs = zip(roles, folded, strict=True)
        roles = [role or PERIOD_HEADERS.get(text, "") for role, text in pairs]
    if "quantity" not in roles:
        roles = ["quantity" if index in table.months else role for index, role in enumerate(roles)]
    return with_period_roles(table, roles)


def guess_roles(table: Table, names: Vocabulary) -> list[str]:
    return _RoleGuesser(table, names).guess()


class _RoleGuesser:
    def __init__(self, table: Table, names: Vocabulary) -> None:
        self.table, self.names = table, names
        self.roles = roles_by_header(table)
        self.plates = labels.columns_where(table, labels.is_plate)
        self.states = labels.columns_where(table, labels.is_status)

    def guess(self) -> list[str]:
        table, roles = self.table, self.roles
        for index, role in enumerate(roles):
            if role in roles[:index] or not self._cells_agree(index, role):
                roles[index] = ""
        if "factor" not in roles:
            self._release("factor_source")
        for role, index in curve_columns(table).items():
            self._release("date" if role == "moment" else role)
            roles[index] = role
        is_curve = "hour" in roles or "moment" in roles
        self._claim("filter", lambda i: i in self.states and labels.has_cancelled_rows(table, i))
        if not any(self._has_own_unit(index) for index in range(len(roles))):
            self._claim("unit", self._units)
        if "type" not in roles:
            self._claim("activity", self._sources)
            # A fuel card also pays for tolls and washes, and each must be asked about.
            self._claim("activity", lambda i: self._is_products(i) and self._sources(i) > 0)
        # One list may have bills for both electricity and gas.
        mixed = [index for index, found in tariff_columns(table).items() if len(found) > 1]
        if mixed and "type" not in roles:
            self._claim("activity", mixed.__contains__)
        self._claim("note", self.plates.__contains__)
        is_dated = bool({"month", "period", "period_start"} & {*roles})
        if is_dated and "month" not in roles and not is_curve:
            self._claim("date", self._date_beside_periods)
        for role, known in _WORDS.items():
            if not (role == "date" and is_dated) and not (is_curve and role != "site"):
                self._claim(role, partial(self._header_score, known))
        if "site" not in roles and "supply_point" in roles:
            roles[roles.index("supply_point")] = "site"
        self._claim("site", partial(labels.is_supply_point, table))
        self._prefer_name_of_site()
        self._claim("site", self._is_department)
        # Totals in the first column are known without asking.
        self._claim("filter", lambda index: index > 0 and labels.has_total_rows(table, index))
        if table.months:
            self._claim("site", self._is_name)
        return roles

    def _date_beside_periods(self, index: int) -> float:
        score = self._header_score(_WORDS["date"], index)
        return score if score and dates_rows_without_period(self.table, self.roles, index) else 0

    def _is_department(self, index: int) -> bool:
        """Unless its cells are utilities: a "Servicio" can also be water or gas."""
        has_header = _DEPARTMENT.fullmatch(words(self.table.header(index)))
        return bool(has_header) and self._is_name(index) and self._sources(index) < 0.5

    def _prefer_name_of_site(self) -> None:
        """Over its number, or over the CUPS of a list of bills."""
        table, roles = self.table, self.roles
        named = (i for i, role in enumerate(roles) if not role and self._is_name_of_site(i))
        if "site" not in roles or (name := next(named, None)) is None:
            return
        code = roles.index("site")
        if table.holds_numbers(code):
            roles[code], roles[name] = "", "site"
        elif (
            {"period", "period_start"} & {*roles}
            and labels.is_supply_point(table, code)
            and "supply_point" not in roles
        ):
            roles[code], roles[name] = "supply_point", "site"

    def _is_name_of_site(self, index: int) -> bool:
        if not _NAME_OF_SITE.fullmatch(words(self.table.header(index))):
            return False
        return self._is_name(index) and all(self.table.column(index))

    def _claim(self, role: str, fitness: Callable[[int], float]) -> None:
        free = [i for i, taken in enumerate(self.roles[: labels.MAX_COLUMNS_GUESSED]) if not taken]
        if role not in self.roles and free and fitness(best := max(free, key=fitness)) > 0.5:
            self.roles[best] = role

    def _release(self, role: str) -> None:
        if role in self.roles:
            self.roles[self.roles.index(role)] = ""

    def _cells_agree(self, index: int, role: str) -> bool:
        """A "Tipo" may be the type of anything, and a "Factor" what turns m³ into kWh."""
        table = self.table
        if role in ("activity", "type"):
            return self._sources(index) > 0
        if role == "unit":
            return not table.holds_numbers(index) and bool(table.texts(index))
        if role == "factor":
            says_so = _OWN_FACTOR_HEADER.search(words(table.header(index)))
            return bool(says_so) or "factor_source" in self.roles
        if role == "price":
            meanings = map(header_meaning, table.headers)
            return not any(each.is_physical or each.says_consumption for each in meanings)
        return role not in _ONLY_IN_ACTIVITY_FILES and not (role != "note" and index in self.plates)

    def _share(self, index: int, is_known: Callable[[str], object]) -> float:
        texts = self.table.texts(index)
        known = {text for text in set(texts) if is_known(text)}
        return sum(text in known for text in texts) / max(len(self.table.sample.rows), 1)

    def _sources(self, index: int) -> float:
        """The share of its cells that name what was consumed."""
        header = self.table.header(index)
        is_name = _NAME_HEADER.search(words(header)) or any(
            self._header_score(_WORDS[role], index) for role in ("site", "supplier")
        )
        if index in self.states or self.table.holds_numbers(index):
            return 0
        if is_name and not _TYPE_HEADER.search(words(header)):
            return 0
        return self._share(index, self._names_a_source)

    def _is_products(self, index: int) -> bool:
        return bool(_PRODUCT_HEADER.search(words(self.table.header(index))))

    def _names_a_source(self, text: str) -> object:
        named = guess_source([text], self.names) or reason_to_leave_out([text])
        return named and not tariff_source(text)

    def _units(self, index: int) -> float:
        """A currency goes with an amount of money, and says nothing of the quantity."""
        is_currency = labels.is_currency(self.table, index)
        return 0 if is_currency else self._share(index, lambda t: fold(t) in spellings.units())

    def _has_own_unit(self, index: int) -> bool:
        meaning = header_meaning(self.table.header(index))
        return meaning.is_physical and not meaning.reason and self.table.holds_numbers(index)

    def _header_score(self, known: str, index: int) -> float:
        """Above 0.5 if the header has a word of `known`, and higher the earlier that is listed."""
        header = self.table.header(index)
        meaning = header_meaning(header)
        is_measure = meaning.unit or meaning.says_consumption or meaning.tariff_period
        if index in self.states or index in self.table.months:
            return 0
        # "Consumo del edificio" is not a site, but "Fecha de consumo" is a date.
        if (is_measure or meaning.reason == "money") and has_numbers(self.table, index):
            return 0
        said, wanted = words(header).split(), known.split()
        score = next((2 - at / len(wanted) for at, word in enumerate(wanted) if word in said), 0)
        if score and known == _WORDS["date"] and _OF_BILL.search(" ".join(said)):
            # The day of the purchase says more than that of its bill.
            return score / 2
        # A "centro de consumo" is where it is used, and its ID or "centro gestor" less likely so.
        is_where_used = _WHERE_USED.fullmatch(" ".join(said))
        return score + 1 if score and is_where_used else score

    def _is_name(self, index: int) -> bool:
        is_other = index in self.plates or index in self.states or index in self.table.months
        return not (is_other or self.table.holds_numbers(index)) and bool(self.table.texts(index))
