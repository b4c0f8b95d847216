"""Readings to one matrix of holes by times for each specimen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from lifetest.arrays import Floats, Indices
from lifetest.errors import InputError
from lifetest.readers.layouts import LONG, Plan
from lifetest.readers.limits import MAX_CELLS, check_size
from lifetest.readers.orientation import ACROSS, DOWN
from lifetest.readers.sheet import Remarks
from lifetest.readers.tables import Table
from lifetest.readers.words import natural_key
from lifetest.study import Specimen
from lifetest.wording import listing

T = TypeVar("T", bound=np.generic)

_MAX_SPECIMENS = 10_000


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells that hold readings, numbered row by row."""

    table: Table
    plan: Plan
    holes: list[str]  # one a row, or one a column when the times run down
    times: Floats  # one a row, or one a column when they run across

    def spread(self, values: NDArray[T], *, by_column: bool) -> NDArray[T]:
        """A value for every cell from a value for every row or column."""
        shape = len(self.table.rows), len(self.plan.readings)
        return np.broadcast_to(values if by_column else values[:, None], shape).ravel()

    def cell(self, index: int) -> tuple[int, int]:
        """A cell's row and column in the table."""
        row, column = divmod(int(index), len(self.plan.readings))
        return row, self.plan.readings[column]

    def hole_and_time(self, index: int) -> tuple[str, float]:
        """Whose reading a cell is."""
        row, column = divmod(int(index), len(self.plan.readings))
        hole = self.holes[column if self.plan.layout == DOWN else row]
        return hole[:60], float(self.times[column if self.plan.layout == ACROSS else row])

    def place(self, index: int) -> str:
        """Where a reading is, to open a message."""
        hole, time = self.hole_and_time(index)
        when = "" if np.isnan(time) else f", time {time:.12g}"
        return f"{self.table.at(*self.cell(index))} (hole {hole}{when})"


def assemble(
    grid: Grid, values: Floats, names: list[list[str]], levels: Floats | None, remarks: Remarks
) -> list[Specimen]:
    """One specimen for each name and stress level."""
    layout, title = grid.plan.layout, grid.table.sheet.title
    holes, codes = _coded(grid.holes, sort=layout == LONG)
    hole_of = grid.spread(codes, by_column=layout == DOWN)
    time_of = grid.spread(grid.times, by_column=layout == ACROSS)
    for i in np.flatnonzero(np.isnan(time_of) & ~np.isnan(values))[:1]:
        raise InputError(f"{grid.place(i)}: the reading has no time. Fill it in.")
    if np.isnan(values).all():
        raise InputError(f"{grid.table.at_header()}: there are no readings under this header.")
    specimens, cells = [], 0
    for name, level, members in _groups(grid, names, levels):
        members = members[~np.isnan(time_of[members])]
        rows, row_of = np.unique(hole_of[members], return_inverse=True)
        times, column_of = np.unique(time_of[members], return_inverse=True)
        cells += len(rows) * len(times)
        if cells > MAX_CELLS:
            raise InputError(
                f"{title} is too large: {len(rows):,} holes by {len(times):,} different times "
                f"pass the limit of {MAX_CELLS:,} cells. Round the times, so that holes share them."
            )
        kept = _once_each(grid, members, row_of * len(times) + column_of, values, remarks)
        readings = np.full((len(rows), len(times)), np.nan)
        readings[row_of[kept], column_of[kept]] = values[members[kept]]
        measured = ~np.isnan(readings).all(axis=0)
        if not measured.any():
            remarks.warnings.append(f"{title}: {name or 'a stress level'} has no readings.")
            continue
        if not measured.all():
            empty = listing([f"{time:.12g}" for time in times[~measured]])
            remarks.notes.append(
                f"{title}: {name + ' has ' if name else ''}no readings at {empty}."
            )
        if layout != LONG:
            order = np.argsort(np.unique(row_of, return_index=True)[1])
            rows, readings = rows[order], readings[order]
        own = tuple(holes[row] for row in rows)
        specimens.append(Specimen(name, own, times[measured], readings[:, measured], level))
    return specimens


def _coded(labels: Sequence[str], *, sort: bool) -> tuple[list[str], Indices]:
    distinct = sorted(set(labels), key=natural_key) if sort else list(dict.fromkeys(labels))
    codes = {label: code for code, label in enumerate(distinct)}
    return distinct, np.array([codes[label] for label in labels], dtype=np.intp)


def _groups(
    grid: Grid, names: list[list[str]], levels: Floats | None
) -> list[tuple[str, float | None, Indices]]:
    shape = len(grid.table.rows), len(grid.plan.readings)
    distinct, codes = _coded([name for row in names for name in row], sort=grid.plan.layout == LONG)
    steps, step_of = np.unique(np.zeros(1) if levels is None else levels, return_inverse=True)
    keys = codes.reshape(len(names), -1) * len(steps) + step_of[:, None]
    key_of = np.broadcast_to(keys, shape).ravel()
    order = np.argsort(key_of, kind="stable")
    present, starts = np.unique(key_of[order], return_index=True)
    check_size(grid.table.sheet.title, len(present), _MAX_SPECIMENS, "specimens and stress levels")
    return [
        (
            distinct[key // len(steps)],
            None if levels is None else float(steps[key % len(steps)]),
            part,
        )
        for key, part in zip(present, np.split(order, starts[1:]), strict=True)
    ]


def _once_each(
    grid: Grid, members: Indices, slots: Indices, values: Floats, remarks: Remarks
) -> Indices:
    """Which members to keep, when no two give one hole different readings at one time."""
    long = grid.plan.layout == LONG
    order = np.argsort(slots, kind="stable")
    if long:
        order = order[~np.isnan(values[members[order]])]
    twice = np.flatnonzero(np.diff(slots[order]) == 0)
    first, second = members[order[twice]], members[order[twice + 1]]
    clashes = np.flatnonzero(values[first] != values[second]) if long else np.arange(len(twice))
    for i in clashes[:1]:
        raise InputError(_clash(grid, int(first[i]), int(second[i])))
    if len(twice):
        rows = [grid.table.sheet.row_name(grid.table.places[i]) for i in np.sort(second)]
        remarks.warnings.append(
            f"{grid.table.sheet.title}: a reading is repeated exactly in {listing(rows)}, "
            "and was counted once."
        )
    return order


def _clash(grid: Grid, first: int, second: int) -> str:
    table, layout = grid.table, grid.plan.layout
    (row, column), (next_row, next_column) = grid.cell(first), grid.cell(second)
    hole, time = grid.hole_and_time(second)
    if row == next_row:
        what = f"the time {time:.12g}" if layout == ACROSS else f"hole {hole}"
        other = table.sheet.column_name(table.columns[column].position)
        return f"{table.at_header(next_column)}: {what} heads {other} too. Correct or delete one."
    what = {ACROSS: f"hole {hole}", DOWN: f"the time {time:.12g}"}.get(
        layout, f"a different reading of hole {hole} at time {time:.12g}"
    )
    return (
        f"{table.at(next_row)}: {what} is in {table.sheet.row_name(table.places[row])} too. "
        "Correct or delete one; or, if they belong to different specimens or loads, name that "
        "column with --columns specimen=NAME or stress=NAME."
    )
