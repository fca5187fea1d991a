"""Stops a spreadsheet from running the text of a CSV file as a formula, reversibly.

An apostrophe goes wherever a formula could start: at the start of a cell, and after whatever
would start one if the file were opened with another separator, as Spanish Excel does.
"""

import re

# Apostrophes already there get one more, so that removing one always restores the text.
_FORMULA = r"""(?='*+[ "]*+[-=+@\uff1d\uff0b\uff0d\uff20])"""
# Some programs skip leading white space and then find a formula.
_PADDING = r"(?='*+\s)"
_UNGUARDED = re.compile(rf"(?:^|(?<=[;\t\r\n])){_FORMULA}|^{_PADDING}")
_GUARDED = re.compile(rf"(?:^|(?<=[;\t\r\n]))'{_FORMULA}|^'{_PADDING}")


def guard(text: str) -> str:
    return _UNGUARDED.sub("'", text)


def unguard(text: str) -> str:
    return _GUARDED.sub("", text) if "'" in text else text
