"""A column of companies is the electricity supplier only if its cells name listed ones."""

import re

from calculator.engine.suppliers import SupplierList
from calculator.files.evidence.labels import MAX_COLUMNS_GUESSED
from calculator.files.hints import words
from sheets.tables import Table

_COMPANY_HEADER = re.compile(
    r"(?:nom(?:bre)? (?:del? )?(?:la )?)?"
    r"(?:proveedora?|proveidora?|compania|companyia|empresa|tercero?|acreedor|creditor)"
    r"|supplier name|company|vendor"
)


def is_company_header(header: str) -> bool:
    """Such a column may also name who sold the gas or the diesel."""
    return bool(_COMPANY_HEADER.fullmatch(words(header)))


def supplier_column(table: Table, roles: list[str], suppliers: SupplierList) -> int | None:
    """Of the columns with no role, the one that names most listed suppliers."""
    listed = {
        index: sum(map(suppliers.has_name_like, set(table.texts(index))))
        for index, role in enumerate(roles[:MAX_COLUMNS_GUESSED])
        if not role and is_company_header(table.header(index))
    }
    return max(listed, key=listed.__getitem__) if any(listed.values()) else None
