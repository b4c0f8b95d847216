"""Wear paths of the cross-check, compiled."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.jit import kernel

_STEPS = 16  # for a path that keeps its mean rate


@kernel()
def wear_to_limit(unevenness: Floats, random: np.random.Generator, crossings: Floats) -> None:
    """Run one gamma-process path per entry from 0 to a limit of 1, at a mean rate of 1.

    `unevenness` is a path's variance at time 1. The time of each crossing goes to `crossings`.
    """
    for run in range(crossings.size):
        variance = max(unevenness[run], 1e-12)
        wear = gain = 0.0
        steps = 0
        while wear + gain < 1:
            wear += gain
            gain = variance * random.standard_gamma(1 / (_STEPS * variance))
            steps += 1
        crossings[run] = (steps - 1 + (1 - wear) / gain) / _STEPS
