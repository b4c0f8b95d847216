"""What was measured, as the readers hand it to the analysis."""

from dataclasses import dataclass

from lifetest.arrays import Flags, Floats


@dataclass(frozen=True)
class Source:
    """A file that was read."""

    name: str
    sha256: str


@dataclass(frozen=True)
class Origin:
    """Where readings came from and how they were understood."""

    sources: tuple[Source, ...] = ()
    simulated: bool = False
    notes: tuple[str, ...] = ()  # harmless: the encoding, the layout, a title that was skipped
    warnings: tuple[str, ...] = ()  # something that looks like data was not used


@dataclass(frozen=True, eq=False)
class Specimen:
    """One tested part: a matrix of holes by times, with NaN where nothing was measured."""

    name: str
    holes: tuple[str, ...]  # distinct
    times: Floats  # distinct, ascending, none negative
    readings: Floats  # as written down: wear, lune lengths or a falling measure
    stress: float | None = None


@dataclass(frozen=True, eq=False)
class Study:
    """The readings of one wear test. A unit is None unless the file or the user stated it."""

    specimens: tuple[Specimen, ...]  # at least one, with distinct names
    wear_unit: str | None = None
    time_unit: str | None = None
    stress_label: str | None = None  # the stress column's header, such as "Load (kN)"
    origin: Origin = Origin()


@dataclass(frozen=True, eq=False)
class LifeTable:
    """Failure and suspension times, one entry per row of the file."""

    times: Floats  # positive
    failed: Flags
    counts: Floats  # whole and positive
    stress: Floats | None = None
    time_unit: str | None = None
    stress_label: str | None = None
    origin: Origin = Origin()
