"""What one cell holds, judged before its column's role or the decimal mark is known."""

import re
from functools import lru_cache

from lifetest import units
from lifetest.readers.sheet import Row
from lifetest.readers.vocabulary import NOT_MEASURED, OTHER_WEAR_UNITS

# One letter a kind, so that a row's kinds make a string.
BLANK, NUMBER, DURATION, DATE, MISSING, DAMAGED, TEXT = " nqdmxt"

GAPS = " \u00a0\u202f\u2009'’"  # between thousands
DIGITS = (
    rf"(?:[0-9]{{1,3}}(?:[{GAPS}][0-9]{{3}})+(?:[.,][0-9]+)?"
    r"|[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"
    r"|[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"
    r"|[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eEеЕ][-+−]?[0-9]{1,3})?"
)
CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?")
CALENDAR = re.compile(
    r"([0-9]{4}|[0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4}|[0-9]{1,2})"
    r"(?:[ T]([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\.[0-9]+)?)?)?"
)
_PLAIN = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_QUANTITY = re.compile(rf"([-+−–]?{DIGITS})\s*([^\W\d_]+\.?|[%\"])?")
_STARTS_AS_NUMBER = re.compile(r"[-+−<>≈~.,( ]*[0-9]")


def split_unit(cell: str) -> tuple[str, str | None] | None:
    """'4,1 мкм' as ('4,1', 'µm'); None when the cell is not a number."""
    found = _QUANTITY.fullmatch(cell) if len(cell) < 64 else None
    if found is None:
        return None
    digits, word = found.groups()
    if word is None:
        return digits, None
    unit = units.length_unit(word) or units.time_unit(word) or OTHER_WEAR_UNITS.get(word)
    # 1D and 2S are names; a unit of one letter is written small.
    return (digits, unit) if unit and word not in ("D", "M", "S", "С", "М") else None


def is_missing(cell: str) -> bool:
    """Whether the cell is blank or says that nothing was measured."""
    return not cell or cell.casefold() in NOT_MEASURED


@lru_cache(maxsize=4096)
def kind(cell: str) -> str:
    """One of the letters above."""
    if not cell:
        return BLANK
    if _PLAIN.fullmatch(cell):
        return NUMBER
    if is_missing(cell):
        return MISSING
    if CALENDAR.fullmatch(cell) or CLOCK.fullmatch(cell):
        return DATE
    if quantity := split_unit(cell):
        return DURATION if quantity[1] in units.TIME_WORDS.values() else NUMBER
    return DAMAGED if _STARTS_AS_NUMBER.match(cell) else TEXT


def kinds(row: Row) -> str:
    """The kind of each cell."""
    return "".join(map(kind, row))


def is_numeric(cell: str) -> bool:
    """Whether the cell is a number, with or without a unit."""
    return kind(cell) in (NUMBER, DURATION)
