"""Wear paths. Each is a straight line per hole in its own coordinates x(time) and y(wear)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.errors import InputError
from lifetest.wear.exponent import Exponent, fit_exponent
from lifetest.wear.series import Series, cell_name
from lifetest.wording import given

PathName = Literal["fan", "curved-fan", "linear", "power", "exponential", "logarithmic"]

# A life this many times the test's length says only that the limit is out of reach.
_NEVER = 1e9


@dataclass(frozen=True)
class Form:
    formula: str
    anchored: bool = False  # the line passes through the hole's start (T0, h0)
    log_time: bool = False
    log_wear: bool = False


FORMS: dict[PathName, Form] = {
    "fan": Form("h − h0 = k (t − T0)", anchored=True),
    "curved-fan": Form("h − h0 = k (t − T0)^p", anchored=True),
    "linear": Form("h = a + b t"),
    "power": Form("h = a t^b", log_time=True, log_wear=True),
    "exponential": Form("h = a e^(b t)", log_wear=True),
    "logarithmic": Form("h = a + b ln t", log_time=True),
}


@dataclass(frozen=True, eq=False)
class Axes:
    """The coordinates that make a path straight: x is 0 at a hole's start, and y rises."""

    form: Form
    starts: Floats  # a column, one time per hole
    span: float
    power: float
    direction: int

    def x(self, times: Floats) -> Floats:
        if self.form.log_time:
            return np.log(times / self.starts)
        return np.asarray(((times - self.starts) / self.span) ** self.power)

    def time(self, x: Floats) -> Floats:
        with np.errstate(over="ignore"):
            if self.form.log_time:
                return self.starts * np.exp(x)
            return np.asarray(self.starts + self.span * x ** (1 / self.power))

    def y(self, wear: Floats) -> Floats:
        return self.direction * (np.log(wear) if self.form.log_wear else wear)

    def wear(self, y: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(self.direction * y) if self.form.log_wear else self.direction * y


@dataclass(frozen=True, eq=False)
class PathFit:
    """Every hole's line, y = intercept + slope · x."""

    name: PathName
    series: Series
    axes: Axes
    weights: Floats  # slope = Σ weights · y over a hole's readings
    intercepts: Floats
    slopes: Floats
    exponent: Exponent | None

    def wear_at(self, times: Floats) -> Floats:
        """The fitted wear at `times`, which has a row per hole."""
        return self.axes.wear(self.intercepts[:, None] + self.slopes[:, None] * self.axes.x(times))

    def reach(self, limit: float) -> Floats:
        """The x at which each hole meets the limit; infinite if it never does."""
        if self.axes.form.log_wear and limit <= 0:
            raise InputError(f"The {self.name} path never reaches a limit of {given(limit)}.")
        left = self.axes.y(np.array(limit)) - self.intercepts
        for row in np.flatnonzero(left <= 0)[:1]:
            raise InputError(
                f"The {self.name} path of hole {self.series.holes[row]} is past the limit from "
                "its first reading on. Check that hole's readings, or choose another path."
            )
        reach = np.divide(left, self.slopes, out=np.full(left.size, np.inf), where=self.slopes > 0)
        lives = self.axes.time(reach[:, None])[:, 0]
        return np.where(lives < _NEVER * np.nanmax(self.series.times), reach, np.inf)

    def lives(self, limit: float) -> tuple[Floats, Flags]:
        """Each hole's life, and whether it reaches the limit.

        A hole that does not is the best hole, not bad data: it is censored at the longest life
        among the others.
        """
        lives = self.axes.time(self.reach(limit)[:, None])[:, 0]
        failed = np.isfinite(lives)
        if not failed.any():
            raise InputError(
                f"On the {self.name} path no hole ever reaches the limit {given(limit)}. "
                "Check the limit, choose another path, or run the test until wear is measurable."
            )
        return np.where(failed, lives, lives[failed].max()), failed


def fit_path(series: Series, name: PathName, *, power: float | None = None) -> PathFit:
    """Least squares, hole by hole. `power` fixes the exponent of the curved fan."""
    form = FORMS[name]
    series = _with_logarithms(series, name)
    exponent = fit_exponent(series) if name == "curved-fan" and power is None else None
    power = exponent.value if exponent else power or 1.0
    axes = Axes(form, series.times[:, :1], np.nanmax(series.elapsed), power, series.direction)
    x, y = axes.x(series.times), axes.y(series.wear)
    gained = y - y[:, :1]

    offsets = np.nan_to_num(x if form.anchored else x - np.nanmean(x, axis=1, keepdims=True))
    weights = offsets / (offsets**2).sum(axis=1, keepdims=True)
    weights[:, 0] = -weights[:, 1:].sum(axis=1)
    terms = weights * gained
    slopes = np.nansum(terms, axis=1)
    # Ups and downs that cancel must not leave a slope of rounding error.
    slopes[np.abs(slopes) < 1e-9 * np.nansum(np.abs(terms), axis=1)] = 0
    intercepts = y[:, 0] if form.anchored else np.nanmean(y - slopes[:, None] * x, axis=1)
    return PathFit(name, series, axes, weights, intercepts, slopes, exponent)


def _with_logarithms(series: Series, name: PathName) -> Series:
    """The readings that have the logarithms this path needs.

    Time 0 may go, and so may a hole that reads zero throughout: lifted, it stays unworn.
    Dropping any other zero would bias the slope.
    """
    form = FORMS[name]
    if not (form.log_time or form.log_wear):
        return series
    if form.log_wear:
        unworn = (np.nan_to_num(series.wear) == 0).all(axis=1, keepdims=True)
        series = Series(
            series.rows, series.holes, series.times, series.wear + unworn, series.direction
        )
    bad = (form.log_time & (series.times <= 0)) | (form.log_wear & (series.wear <= 0))
    for row, column in np.argwhere(bad & (series.times > 0))[:1]:
        raise InputError(
            f"The {name} path takes the logarithm of wear, but "
            f"{cell_name(series.holes[row], series.times[row, column])} reads "
            f"{given(series.wear[row, column])}. Start later with --run-in, or choose another path."
        )
    series = series.keeping(~bad) if bad.any() else series
    if len(series.holes) < 2:
        raise InputError(
            f"The {name} path cannot take the logarithm of zero at time 0, and too few readings "
            "are left without it. Measure another session, or choose another path."
        )
    return series
