"""Words and codes that say whether a unit failed."""

import re

import numpy as np

from lifetest.arrays import Flags
from lifetest.errors import InputError
from lifetest.readers import vocabulary
from lifetest.readers.sheet import Remarks, quoted
from lifetest.readers.tables import Table
from lifetest.readers.words import folded, label, mentions

_WORDS = vocabulary.FAILED | vocabulary.SUSPENDED
_CODES = vocabulary.YES | vocabulary.NO
_WAY_OUT = "Write “failed” or “suspended” in each row"


def status_word(cell: str) -> str:
    """A cell in the form that the vocabulary has."""
    return re.sub("[-_]", " ", folded(label(cell))).strip(". ") or cell


def distinct_words(table: Table, column: int) -> set[str]:
    """What a column holds, without blanks."""
    return set(map(status_word, set(table.cells(column)))) - {""}


def is_status(values: set[str]) -> bool:
    """Whether all values are words for failed and suspended."""
    return bool(values) and values <= _WORDS


def could_be_status(values: set[str]) -> bool:
    """Whether the values are yes-or-no codes, or some are words of status."""
    return bool(values) and (values <= _CODES or any(len(v) > 1 for v in values & _WORDS))


def read_status(table: Table, column: int, remarks: Remarks) -> Flags:
    """Whether each row is a failure."""
    cells = table.cells(column)
    values = {cell: status_word(cell) for cell in set(cells)}
    found = set(values.values())
    header = table.columns[column].header
    # F is "failed" beside S, and "false" beside T.
    if found - {""} <= _CODES and (found != {"f"} or mentions(header, vocabulary.YES_IS_SUSPENDED)):
        yes_failed = _yes_is_failed(table, column, found)
        meaning = dict.fromkeys(vocabulary.YES, yes_failed)
        meaning |= dict.fromkeys(vocabulary.NO, not yes_failed)
        means = "failed" if yes_failed else "suspended"
        remarks.notes.append(
            f"{table.sheet.title}: in {table.shown(column)}, 1 or yes means {means}."
        )
    else:
        meaning = dict.fromkeys(vocabulary.FAILED, True) | dict.fromkeys(
            vocabulary.SUSPENDED, False
        )
    unknown = [i for i, cell in enumerate(cells) if values[cell] not in meaning]
    if unknown:
        i = next((i for i in unknown if values[cells[i]] not in _CODES), unknown[0])
        what = quoted(cells[i]) if cells[i] else "a blank"
        raise InputError(f"{table.at(i, column)}: {what} is not a clear status. {_WAY_OUT}.")
    return np.array([meaning[values[cell]] for cell in cells], dtype=bool)


def _yes_is_failed(table: Table, column: int, found: set[str]) -> bool:
    header = table.columns[column].header
    legend = re.search(r"([01]) ?[-=–:] ?([^\W\d_]+)", folded(header))  # "Status (0 = failed)"
    if legend and legend[2] in _WORDS:
        return (legend[1] == "1") == (legend[2] in vocabulary.FAILED)
    suspended = mentions(header, vocabulary.YES_IS_SUSPENDED)
    failed = mentions(header, vocabulary.YES_IS_FAILED)
    unclear = mentions(header, vocabulary.YES_IS_UNCLEAR) or (suspended and failed) or legend
    bare_yes = not (suspended or failed) and found & {"yes", "y", "no", "n", "да", "нет", "ja"}
    if unclear or bare_yes or found == {"f"}:
        raise InputError(
            f"{table.at_header(column)}: in {table.shown(column)}, {quoted(max(found))} could mean "
            f"failed or suspended. {_WAY_OUT}; or head the column “failed” if 1 or yes is a "
            "failure, and “censored” if it is a suspension."
        )
    return not suspended
