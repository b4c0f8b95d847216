"""Whether the times of a matrix run across or down, when both edges are bare numbers."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lifetest.readers.numbers import rough
from lifetest.readers.tables import Table

ACROSS, DOWN = "times-across", "times-down"


def is_numbering(values: Sequence[float]) -> bool:
    """Whether the values mostly go up by one, as holes do: 1, 2, 3, 4, 22, 23."""
    distinct = sorted({value for value in values if value == value})
    steps = [b - a == 1 for a, b in pairwise(distinct)]
    return bool(steps) and 2 * sum(steps) >= len(steps) and all(v.is_integer() for v in distinct)


def by_numbering(table: Table, edge: int, columns: Sequence[int]) -> str | None:
    """The holes are on the edge that is numbered, if only one is."""
    across = is_numbering([rough(row[edge]) for row in table.rows[:200]])
    down = is_numbering([rough(table.columns[j].header) for j in columns])
    return None if across == down else ACROSS if across else DOWN


def by_trend(table: Table, edge: int, columns: Sequence[int]) -> str | None:
    """Wear changes much more from one time to the next than from one hole to the next."""
    rows = [row for row in table.rows[:200] if rough(row[edge]) >= 0]
    rows.sort(key=lambda row: rough(row[edge]))
    order = sorted(columns[:200], key=lambda j: np.nan_to_num(rough(table.columns[j].header)))
    if len(rows) < 2 or len(order) < 2:
        return None
    values = np.array([[rough(row[j]) for j in order] for row in rows])
    down, across = (_mean_step(np.diff(values, axis=axis).ravel()) for axis in (0, 1))
    return ACROSS if across > 3 * down else DOWN if down > 3 * across else None


def _mean_step(steps: Sequence[float] | np.ndarray) -> float:
    known = [step for step in steps if step == step]
    return abs(float(np.mean(known))) if known else 0.0


def orientation(table: Table, edge: int, columns: Sequence[int], corner: str | None) -> str | None:
    """What two of corner, numbering and trend say, or one that nothing contradicts."""
    numbering = by_numbering(table, edge, columns)
    if corner and numbering in (corner, None):
        return corner
    trend = by_trend(table, edge, columns)
    if corner:
        return trend
    return numbering if trend in (numbering, None) else None
