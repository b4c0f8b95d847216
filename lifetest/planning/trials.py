"""The analysis's rule for "meets", applied to thousands of simulated tests at once.

It mirrors `lifetest.analyze` on the fan for a full matrix; a test holds the two together.
"""

import numpy as np
from scipy import special

from lifetest.arrays import Flags, Floats
from lifetest.life.kernels import fit_rows
from lifetest.life.pivot import log_hazard, pivot_quantiles
from lifetest.wear.exponent import HIGHEST, LOWEST, score_weights
from lifetest.wear.fan_check import EARLY, TOLERANCE, nearest_session


def meets(
    times: Floats, wear: Floats, limit: float, assigned: float, gamma: float, confidence: float
) -> Flags:
    """`wear` is tests × holes × times, with the end of run-in as its first time."""
    holes = wear.shape[1]
    span = times[-1] - times[0]
    fractions = (times[1:] - times[0]) / span
    gained, left = wear[..., 1:] - wear[..., :1], limit - wear[..., 0]
    pivot = pivot_quantiles(holes, gamma, confidence)[0]

    def log_life(powers: Floats) -> tuple[Floats, Floats]:
        """The log of the γ-percent life, and its distance from the lower bound."""
        x = fractions ** powers[:, None]
        slopes = (gained @ (x / (x**2).sum(axis=1, keepdims=True))[..., None])[..., 0]
        logs = np.log(times[0] + span * (left / slopes) ** (1 / powers[:, None]))
        failed = (slopes > 0) & np.isfinite(logs)
        longest = np.where(failed, logs, -np.inf).max(axis=1, keepdims=True)
        shapes, log_scales = fit_rows(np.where(failed, logs, longest), failed)
        return log_scales + log_hazard(gamma) / shapes, np.maximum(pivot, 0) / shapes

    # A test that the analysis would refuse gives NaN here, and so does not meet.
    with np.errstate(all="ignore"):
        straight, straight_margin = log_life(np.ones(len(wear)))
        powers, errors = _exponents(fractions, gained)
        reach = special.stdtrit(holes - 1, confidence / 100) * errors
        curved, margin = log_life(powers)
        ends = [log_life(np.maximum(powers + side * reach, LOWEST))[0] for side in (-1, 1)]
        shift = np.fmax(curved - np.fmin(*ends), 0)
        lower = np.minimum(straight - straight_margin, curved - np.hypot(margin, shift))
        usable = (left > 0).all(axis=1) & ~_speeds_up(fractions, gained)
    return np.asarray(usable & (lower >= np.log(assigned)))


def _exponents(fractions: Floats, gained: Floats) -> tuple[Floats, Floats]:
    """Each test's curved-fan exponent and its standard error."""
    logs, total = np.log(fractions), gained.sum(axis=1)

    def score(powers: Floats) -> Floats:
        return np.asarray((total * score_weights(logs, powers[:, None])).sum(axis=1))

    low, high = np.full(len(gained), LOWEST), np.full(len(gained), HIGHEST)
    found = (score(low) > 0) & (score(high) < 0)
    for _ in range(22):
        middle = (low + high) / 2
        above = score(middle) > 0
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    each = (gained @ score_weights(logs, low[:, None])[..., None])[..., 0]
    slopes = (score(low + 1e-5) - score(low - 1e-5)) / 2e-5
    errors = each.std(axis=1, ddof=1) * gained.shape[1] ** 0.5 / np.abs(slopes)
    return np.where(found, low, np.nan), errors


def _speeds_up(fractions: Floats, gained: Floats) -> Flags:
    early = int(nearest_session(fractions, np.ones(1), EARLY))
    changes = np.ma.masked_invalid(np.log(gained[..., -1] / gained[..., early] * fractions[early]))
    holes, centre = changes.count(axis=1), changes.mean(axis=1)
    reach = special.stdtrit(holes - 1, 0.975) * changes.std(axis=1, ddof=1) / np.sqrt(holes)
    return np.asarray(np.ma.filled((centre > np.log1p(TOLERANCE / 100)) & (centre > reach), False))
