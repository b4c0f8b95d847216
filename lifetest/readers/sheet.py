"""Cells as the file holds them, and what is said about them while they are read."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lifetest.study import Origin, Source

Row = list[str]


class Stored(str):
    """A number from a workbook or a DataFrame: its point is a decimal point in any locale."""

    __slots__ = ()


def stored(value: float) -> Stored:
    """`value` as a cell, without loss."""
    return Stored(repr(value).removesuffix(".0"))


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows of trimmed cells. Rows may differ in length."""

    title: str  # how a message names it
    rows: list[Row]
    name: str = ""  # a workbook's name for it
    separator: str | None = None  # None unless it was text
    hidden: bool = False
    corner: tuple[int, int] = (0, 0)  # empty rows and columns before the first cell

    def row_name(self, row: int) -> str:
        """'line 5' of a text, 'row 5' of a sheet."""
        return f"{'row' if self.separator is None else 'line'} {row + self.corner[0] + 1}"

    def column_name(self, column: int) -> str:
        """'column 3' of a text, 'column C' of a sheet."""
        number = column + self.corner[1] + 1
        if self.separator is not None:
            return f"column {number}"
        letters = ""
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"column {letters}"

    def at(self, row: int, column: int | None = None) -> str:
        """Where a row or a cell is, to open a message."""
        place = f"{self.title}, {self.row_name(row)}"
        return place if column is None else f"{place}, {self.column_name(column)}"


@dataclass
class Remarks:
    """Collects the notes and warnings of an `Origin`."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def origin(self, sources: Iterable[Source], *, simulated: bool) -> Origin:
        """Each remark once."""
        notes, warnings = dict.fromkeys(self.notes), dict.fromkeys(self.warnings)
        files = tuple(sources)
        if len(files) == 1:  # its name would open every note
            notes = dict.fromkeys(_without_place(note, files[0].name) for note in notes)
        return Origin(files, simulated, tuple(notes), tuple(warnings))


def _without_place(note: str, place: str) -> str:
    rest = note.removeprefix(f"{place}: ")
    return note if rest == note else rest[:1].upper() + rest[1:]


def quoted(text: str) -> str:
    """Text from the file, short and on one line, for a message."""
    shown = " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())
    return f"“{shown if len(shown) <= 60 else shown[:59] + '…'}”"


def joined(row: Row) -> str:
    """A row as one line of text."""
    return ", ".join(filter(None, row))
