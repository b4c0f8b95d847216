"""Cells to numbers: decimal marks, thousands and units."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lifetest import units
from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.readers.cells import GAPS, is_missing, split_unit
from lifetest.readers.sheet import Remarks, Stored, quoted

DecimalMark = Literal["auto", "point", "comma"]
Place = Callable[[int], str]  # where the cell with this index is

_NORMAL = str.maketrans({"−": "-", "–": "-", "е": "e", "Е": "e"} | dict.fromkeys(GAPS))
_TWO_WAYS = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_SIMPLE = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,20})?")
_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Notation:
    """How one table writes numbers."""

    marks: frozenset[str]  # the decimal marks that its unambiguous numbers use
    stated: bool = False  # by the user
    separator: str | None = None


def notation(
    cells: Sequence[str], decimal: str, separator: str | None, title: str, remarks: Remarks
) -> Notation:
    """The decimal mark that the user stated, or that the cells show."""
    if decimal in _MARKS:
        return Notation(frozenset(_MARKS[decimal]), stated=True)
    examples: dict[str, str] = {}
    for cell in cells:
        if ("," in cell or ("." in cell and "." not in examples)) and type(cell) is not Stored:
            number = split_unit(cell)
            if number and (mark := _decimal_mark(number[0])):
                examples.setdefault(mark, cell)
    if len(examples) > 1:
        remarks.warnings.append(
            f"{title} has both decimal points ({quoted(examples['.'])}) and decimal commas "
            f"({quoted(examples[','])}). Both were read as decimal marks."
        )
    elif "," in examples:
        remarks.notes.append(f"{title}: numbers have decimal commas.")
    return Notation(frozenset(examples), separator=separator)


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that this number proves."""
    points, commas = digits.count("."), digits.count(",")
    if points and commas:
        return "." if digits.rfind(".") > digits.rfind(",") else ","
    if points + commas == 0 or _TWO_WAYS.fullmatch(digits):
        return None
    return "." if points == 1 or commas > 1 else ","


def _value(digits: str, mark: str) -> float:
    plain = digits.translate(_NORMAL)
    return float(
        plain.replace(",", "") if mark == "." else plain.replace(".", "").replace(",", ".")
    )


def rough(cell: str) -> float:
    """A cell's value before the notation is known, good only for judging the layout."""
    number = split_unit(cell)
    if number is None:
        return math.nan
    value = _value(number[0], _decimal_mark(number[0]) or ("," if "," in number[0] else "."))
    return value if abs(value) < 1e100 else math.nan


def parse(
    cells: Sequence[str], style: Notation, place: Place, *, readings: bool = False
) -> tuple[Floats, dict[int, str]]:
    """The values, NaN where nothing was measured, and the unit of each cell that has one."""
    values = [math.nan] * len(cells)
    own_units: dict[int, str] = {}
    unsure: dict[int, str] = {}
    refused = {".", ","} - style.marks if style.stated else set()
    for i, cell in enumerate(cells):
        if _SIMPLE.fullmatch(cell) and (
            type(cell) is Stored or (cell[-4:-3] != "." and "." not in refused)
        ):
            values[i] = float(cell)
        elif not is_missing(cell):
            digits, unit = split_unit(cell) or _refuse(cell, place(i), readings)
            mark = "." if type(cell) is Stored else _decimal_mark(digits)
            if mark in refused and type(cell) is not Stored:
                raise InputError(f"{place(i)}: {quoted(cell)} does not fit --decimal. Change it.")
            if unit:
                own_units[i] = unit
            if mark is None and _TWO_WAYS.fullmatch(digits):
                unsure[i] = digits
            else:
                values[i] = _value(digits, mark or ".")
    _settle(values, unsure, style, place, readings)
    result = np.array(values, dtype=float)
    for i in np.flatnonzero(np.abs(result) > 1e100)[:1]:
        raise InputError(f"{place(int(i))}: {quoted(cells[i])} is too large. Correct the cell.")
    return result, own_units


def _refuse(cell: str, place: str, reading: bool) -> tuple[str, str | None]:
    if cell == "#NOT-CALCULATED":
        raise InputError(f"{place}: the formula has no result. Open the workbook and save it.")
    blank = ", or leave the cell blank if nothing was measured" * reading
    raise InputError(f"{place}: {quoted(cell)} is not a number. Correct it{blank}.")


def _settle(
    values: list[float], unsure: dict[int, str], style: Notation, place: Place, readings: bool
) -> None:
    """Fill in numbers like 1,250, which are decimals in one country and thousands in another."""
    sure = [value for value in values if not math.isnan(value)] if unsure else []
    for sign in ".,":
        group = {i: digits for i, digits in unsure.items() if sign in digits}
        if not group:
            continue
        mark = _mark_for(sign, list(group.values()), sure, style, readings)
        if mark is None:
            i, digits = next(iter(group.items()))
            raise InputError(
                f"{place(i)}: {quoted(digits)} could be {_value(digits, sign):g} or "
                f"{int(digits.translate(_NORMAL).replace(sign, ''))}. Name the decimal mark with "
                "--decimal point or --decimal comma."
            )
        for i, digits in group.items():
            values[i] = _value(digits, mark)


def _mark_for(
    sign: str, unsure: list[str], sure: list[float], style: Notation, readings: bool
) -> str | None:
    if style.stated:
        return next(iter(style.marks))
    large = max(sure, default=0) >= 100
    # 250, 500, 1.000: whole numbers that seem to go on into the thousands.
    like_thousands = (
        large
        and all(value.is_integer() for value in sure)
        and (all(digits.endswith("0") for digits in unsure) or max(map(rough, unsure)) < 100)
    )
    if len(style.marks) > 1:
        return None
    if style.marks == {sign}:
        return None if like_thousands and (sign == "," or style.separator == ";") else sign
    if style.marks:
        return next(iter(style.marks)) if large or not (readings or sure) or _whole(sure) else None
    if like_thousands:
        return "." if sign == style.separator == "," else None
    usual = "," if style.separator == ";" else "."
    return sign if sign == usual else None


def _whole(values: list[float]) -> bool:
    return bool(values) and all(value.is_integer() for value in values)


def in_one_unit(
    values: Floats, cell_units: Sequence[str | None], place: Place, remarks: Remarks
) -> tuple[Floats, str | None]:
    """Values with a unit each, converted to the first of them."""
    present = [i for i, value in enumerate(values) if not math.isnan(value)]
    first = {cell_units[i]: i for i in reversed(present)}
    found = sorted(first, key=first.__getitem__)
    if len(found) < 2:
        return values, next(iter(found), None)
    named = [unit for unit in found if unit]
    if None in first:
        raise InputError(
            f"{place(first[None])}: this number has no unit, while others are in {named[0]}. "
            "State the unit in the header, or in every cell."
        )
    factors: dict[str | None, float] = {}
    for unit in named:
        factor = units.conversion(unit, named[0])
        if factor is None:
            raise InputError(
                f"{place(first[unit])}: {unit} cannot be converted to {named[0]}, the unit of "
                "the numbers before it. Use one unit."
            )
        factors[unit] = factor
        if unit != named[0]:
            remarks.notes.append(f"{place(first[unit])}: {unit} was converted to {named[0]}.")
    return converted(values, np.array([factors.get(unit, 1.0) for unit in cell_units])), named[0]


def converted(values: Floats, factor: Floats | float) -> Floats:
    """Rounded to 15 digits, so that 15,000 min is the same time as 250 h."""
    if np.all(np.equal(factor, 1)):
        return values
    product = values * factor
    tidy = np.array([float(f"{value:.15g}") for value in product.ravel()]).reshape(product.shape)
    return np.where(np.equal(factor, 1), values, tidy)
