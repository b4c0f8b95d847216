"""Several bearings in one machine."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import optimize, special

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.life.pivot import log_hazard
from lifetest.life.weibull import Weibull
from lifetest.wording import counted


def series_life(laws: Sequence[Weibull], gamma: float) -> float:
    """The time at which the product of the survival functions falls to `gamma` percent."""
    shapes = np.array([law.shape for law in laws])
    log_scales = np.log([law.scale for law in laws])
    hazard = log_hazard(gamma)

    def excess(log_time: float) -> float:
        return float(special.logsumexp(shapes * (log_time - log_scales))) - hazard

    early = (log_scales + (hazard - math.log(len(laws)) - 1) / shapes).min()
    late = (log_scales + (hazard + 1) / shapes).min()
    return math.exp(optimize.brentq(excess, early, late))


def unbalanced_moments(
    firing_order: Sequence[int],
    *,
    masses: Sequence[float] | None = None,
    spacing: Sequence[float] | None = None,
    strokes: int = 4,
    order: int = 1,
) -> Floats:
    """The internal unbalanced moment at each main bearing of an in-line engine.

    `spacing` holds the distances between neighbouring bearings; a cylinder stands midway.
    The sum runs over the cylinders on the side of cylinder 1.
    """
    cylinders = len(firing_order)
    if sorted(firing_order) != list(range(1, cylinders + 1)):
        raise InputError(
            f"The firing order must name each cylinder from 1 to {cylinders} once, "
            "as in 1-5-3-6-2-4."
        )
    mass, span = (
        _per_cylinder(values, name, cylinders)
        for values, name in ((masses, "masses"), (spacing, "spacings"))
    )
    angles = np.argsort(firing_order) * strokes * math.pi / cylinders
    bearings = np.concatenate([[0.0], np.cumsum(span)])
    arms = np.maximum(bearings[:, None] - (bearings[:-1] + span / 2), 0)
    return np.asarray(np.abs(arms @ (mass * np.exp(1j * order * angles))).round(12))


def _per_cylinder(values: Sequence[float] | None, name: str, cylinders: int) -> Floats:
    if values is None:
        return np.ones(cylinders)
    if len(values) != cylinders or not all(0 < value < 1e12 for value in values):
        raise InputError(
            f"The firing order has {counted(cylinders, 'cylinder')}, so give {cylinders} "
            f"{name}, each above zero."
        )
    return np.array(values, dtype=float)
