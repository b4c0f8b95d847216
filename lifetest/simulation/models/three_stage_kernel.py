"""∫ dv / I over a stage of the wear curve, for many parts.

Each part needs its own subdivision, which SciPy's `quad` would find one Python call at a time.
"""

import math

import numpy as np

from lifetest.arrays import Floats
from lifetest.jit import kernel

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_TOLERANCE = 1e-8


@kernel()
def _panel(steady: float, end: float, log_curvature: float, start: float, width: float) -> float:
    total = 0.0
    for index in range(len(_NODES)):
        share = start + width * (1 + _NODES[index]) / 2
        rate = steady + (end - steady) * share * math.exp(log_curvature * (1 - share))
        total += _WEIGHTS[index] / rate
    return total * width / 2


@kernel()
def _integral(steady: float, end: float, log_curvature: float, start: float, stop: float) -> float:
    """March from `start` to `stop`, halving each panel until its halves agree with it."""
    total, width = 0.0, stop - start
    while start < stop:
        width = min(width, stop - start)
        whole = _panel(steady, end, log_curvature, start, width)
        halves = _panel(steady, end, log_curvature, start, width / 2)
        halves += _panel(steady, end, log_curvature, start + width / 2, width / 2)
        if abs(halves - whole) > _TOLERANCE * halves and width > 1e-9 * start + 1e-200:
            width /= 2
        else:
            total, start, width = total + halves, start + width, 2 * width
    return total


@kernel()
def crossing_times(
    steady: Floats, end: Floats, log_curvature: Floats, shares: Floats, times: Floats
) -> None:
    """Fill in, for each part (row), the integral from the first share to each share."""
    for part in range(len(steady)):
        times[part, 0] = 0.0
        for index in range(1, len(shares)):
            times[part, index] = times[part, index - 1] + _integral(
                steady[part], end[part], log_curvature[part], shares[index - 1], shares[index]
            )
