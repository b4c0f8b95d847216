"""Files to readings."""

import csv
import hashlib
import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np

from lifetest.errors import InputError
from lifetest.study import LifeTable, Origin, Source, Specimen, Study
from lifetest.units import length_unit

MAX_BYTES = 50_000_000
Layout = Literal["auto", "times-across", "times-down", "long"]
Decimal = Literal["auto", "point", "comma"]


def _load(source: Any) -> tuple[str, bytes, list[list[str]]]:
    source = source[0] if isinstance(source, list | tuple) else source
    if isinstance(source, str | Path):
        name, data = Path(source).name, Path(source).read_bytes()
    else:
        name, data = Path(getattr(source, "name", "table")).name, source.read()
    data = data.encode() if isinstance(data, str) else data
    rows = csv.reader(io.StringIO(data.decode("utf-8-sig", "replace"), newline=""))
    return name, data, [row for row in rows if row and not row[0].startswith("#")]


def _number(text: str) -> float:
    try:
        return float(text.removesuffix(" h") or "nan")
    except ValueError:
        raise InputError(f"“{text}” is not a number.") from None


def read_wear(
    source: Any,
    *,
    columns: Mapping[str, str] | None = None,
    wear_unit: str | None = None,
    time_unit: str | None = None,
    layout: Layout = "auto",
    decimal: Decimal = "auto",
    encoding: str | None = None,
) -> Study:
    """Read a plain matrix or a plain long file."""
    name, data, rows = _load(source)
    if len(rows) < 2:
        raise InputError(f"{name} holds no readings.")
    head, *body = rows
    roles = {cell.split(" (")[0]: i for i, cell in enumerate(head)}
    roles |= {role: head.index(cell) for role, cell in (columns or {}).items()}
    cells: dict[tuple[str, float | None], dict[tuple[str, float], float]] = {}
    for row in body:
        stress = _number(row[roles["stress"]]) if "stress" in roles else None
        part = row[roles["specimen"]] if "specimen" in roles else str(stress or Path(name).stem)
        found = cells.setdefault((part, stress), {})
        if "wear" in roles:
            hole = row[roles["hole"]].removesuffix(".0")
            found[hole, _number(row[roles["time"]])] = _number(row[roles["wear"]])
            continue
        for top, cell in zip(head[1:], row[1:], strict=False):
            key = (row[0], _number(top)) if head[1][0].isdigit() else (top, _number(row[0]))
            found[key] = _number(cell)
    specimens = []
    for (part, stress), found in cells.items():
        holes = tuple(dict.fromkeys(hole for hole, _ in found))
        times = sorted({time for _, time in found})
        readings = np.array([[found.get((h, t), np.nan) for t in times] for h in holes])
        specimens.append(Specimen(part, holes, np.array(times), readings, stress))
    origin = Origin((Source(name, hashlib.sha256(data).hexdigest()),), b"imulated" in data)
    wear_unit = length_unit(wear_unit or ("mm" if b"mm" in data else ""))
    time_unit = time_unit or ("h" if b" h," in data or b"(h)" in data else None)
    return Study(tuple(specimens), wear_unit, time_unit, None, origin)


def read_lives(
    source: Any,
    *,
    columns: Mapping[str, str] | None = None,
    time_unit: str | None = None,
    decimal: Decimal = "auto",
    encoding: str | None = None,
) -> LifeTable:
    """Read failure times."""
    raise InputError("Failure times cannot be read yet.")


def column_names(source: Any, *, encoding: str | None = None) -> list[str]:
    """The headers of the table."""
    return next(iter(_load(source)[2]), [])


def template() -> bytes:
    """A blank matrix to fill in."""
    return b"hole,10,250,500,750\n1,,,,\n"
