"""Dates and clock readings where running times were expected."""

import math
from collections.abc import Sequence
from datetime import datetime

import numpy as np

from lifetest import units
from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.readers.cells import CALENDAR, CLOCK, is_missing
from lifetest.readers.numbers import Place, converted
from lifetest.readers.sheet import quoted


def clock_hours(cells: Sequence[str], place: Place, unit: str | None) -> Floats:
    """An hour meter's 250:30:00 as 250.5."""
    found = [CLOCK.fullmatch(cell) for cell in cells]
    for i, (cell, clock) in enumerate(zip(cells, found, strict=True)):
        if not clock and not is_missing(cell):
            raise InputError(f"{place(i)}: {quoted(cell)} is not written like the other times.")
    clocks = [clock for clock in found if clock]
    past_a_day = any(len(clock[1]) > 2 or int(clock[1]) > 24 for clock in clocks)
    if not past_a_day or not (unit == "h" or all(clock[3] for clock in clocks)):
        raise InputError(
            f"{place(found.index(clocks[0]))}: {quoted(clocks[0][0])} could be a time of day, "
            "hours and minutes, or minutes and seconds. Write the running time as one number."
        )
    return np.array(
        [int(c[1]) + int(c[2]) / 60 + float(c[3] or 0) / 3600 if c else math.nan for c in found]
    )


def elapsed(cells: Sequence[str], place: Place, unit: str | None) -> Floats:
    """Calendar time since the first date. Benches stop, so the user has to ask for it."""
    first = next(i for i, cell in enumerate(cells) if CALENDAR.fullmatch(cell))
    factor = units.conversion("s", unit) if unit else None
    if factor is None:
        raise InputError(
            f"{place(first)}: {quoted(cells[first])} is a date, which does not tell how long the "
            "part had run. Give the running time; or, if it ran without a stop from the first "
            "date, count from there with --time-unit h or --time-unit days."
        )
    order = _slash_order(cells, place)
    seconds = np.array(
        [math.nan if is_missing(c) else _seconds(c, order, place, i) for i, c in enumerate(cells)]
    )
    return converted(seconds - np.nanmin(seconds), factor)


def _slash_order(cells: Sequence[str], place: Place) -> str:
    """'dm' or 'md', for dates that end in the year and have no points."""
    dates = [(i, found) for i, cell in enumerate(cells) if (found := CALENDAR.fullmatch(cell))]
    dates = [(i, date) for i, date in dates if len(date[1]) < 4 and date[2] != "."]
    if not dates or any(int(date[1]) > 12 for _, date in dates):
        return "dm"
    if any(int(date[3]) > 12 for _, date in dates):
        return "md"
    raise InputError(
        f"{place(dates[0][0])}: in {quoted(dates[0][1][0])} the day or the month could come "
        "first. Write dates as 2026-02-03."
    )


def _seconds(cell: str, order: str, place: Place, index: int) -> float:
    date = CALENDAR.fullmatch(cell)
    problem = f"{quoted(cell)} is not a date like the others. Write it as 2026-02-03."
    if date is None or len(date[1] + date[4]) < 5:
        raise InputError(f"{place(index)}: {problem}")
    day, month, year = int(date[1]), int(date[3]), int(date[4])
    if len(date[1]) == 4:
        day, year = year, day
    elif order == "md" and date[2] != ".":
        day, month = month, day
    hour, minute, second = (int(part or 0) for part in date.groups()[4:])
    try:
        return (datetime(year, month, day, hour, minute, second) - datetime.min).total_seconds()
    except ValueError:
        raise InputError(f"{place(index)}: {problem}") from None
