"""The exact bound for a complete Weibull sample.

Z = b̂ (ln R̂ − ln R) has a law that depends only on the sample size and γ, so it is simulated
once from Weibull(1, 1).
"""

import math
from functools import lru_cache

import numpy as np

from lifetest.arrays import Floats
from lifetest.life.kernels import fit_rows

# Above this the corrected likelihood-ratio bound is as good and needs no simulation.
LARGEST_SAMPLE = 100
_DRAWS = 40_000
_SEED = 23301


def log_hazard(gamma: float) -> float:
    """ln(−ln S) where `gamma` percent survive."""
    return math.log(-math.log(gamma / 100))


@lru_cache(maxsize=4096)
def pivot_quantiles(size: int, gamma: float, confidence: float) -> tuple[float, float]:
    """The values of Z that give the lower and the upper bound, R̂ exp(−z / b̂)."""
    shapes, log_scales = _standard_fits(size)
    hazard = log_hazard(gamma)
    pivots = shapes * (log_scales - hazard) + hazard
    high, low = np.quantile(pivots, [confidence / 100, 1 - confidence / 100])
    return float(high), float(low)


@lru_cache(maxsize=32)
def _standard_fits(size: int) -> tuple[Floats, Floats]:
    draws = np.random.default_rng(_SEED).standard_exponential((_DRAWS, size))
    return fit_rows(np.log(draws, out=draws), np.ones(draws.shape, dtype=bool))
