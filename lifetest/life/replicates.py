"""Several specimens of one design, with the specimen as the unit.

Log life = the design's mean + a normal effect of the specimen + Weibull scatter between holes.
The bounds are quantiles of a generalized pivot built from the specimens' mean log lives.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lifetest.arrays import Floats
from lifetest.life.pivot import log_hazard
from lifetest.life.sample import Bounds, Sample

_DRAWS = 40_000
_SEED = 23301
_LOG_WEIBULL_SD = math.pi / math.sqrt(6)
_LOG_WEIBULL_KURTOSIS = 5.4


@dataclass(frozen=True)
class Population:
    """The life of the design, and its scatter as standard deviations of log life."""

    gamma_life: Bounds
    between_sd: float
    within_sd: float


def fit_population(
    samples: Sequence[Sample], gamma: float, confidence: float, covariate: Floats | None = None
) -> Population:
    """The design's life; with a `covariate` per specimen, its life where that is zero.

    A censored hole counts with the life at which it was censored, which is cautious.
    """
    logs = [np.log(sample.times) for sample in samples]
    sizes = np.array([lives.size for lives in logs])
    means = np.array([lives.mean() for lives in logs])
    within_df = float((sizes - 1).sum())
    within = sum(lives.size * lives.var() for lives in logs) / within_df

    design = np.ones((len(logs), 1))
    if covariate is not None:
        design = np.column_stack([design, covariate])
    weights = np.linalg.pinv(design)
    df = len(logs) - design.shape[1]
    of_means = float(((means - design @ weights @ means) ** 2).sum()) / df
    centre, leverage = float(weights[0] @ means), float(weights[0] @ weights[0])
    share = float(np.mean(1 / sizes))  # of the within variance, in a specimen's mean
    between = max(of_means - share * within, 0.0)
    estimate = centre + float(_offset(np.array(between), np.array(within), gamma))

    random = np.random.default_rng(_SEED)
    # The log-Weibull's long tail makes its sample variance less steady than a normal's.
    steady_df = within_df * 2 / (_LOG_WEIBULL_KURTOSIS - 1)
    withins = within * steady_df / random.chisquare(steady_df, _DRAWS)
    of_means_drawn = of_means * df / random.chisquare(df, _DRAWS)
    betweens = np.maximum(of_means_drawn - share * withins, 0)
    errors = np.sqrt((betweens + share * withins) * leverage) * random.standard_normal(_DRAWS)
    draws = centre + errors + _offset(betweens, withins, gamma)
    lower, upper = np.quantile(draws, [1 - confidence / 100, confidence / 100])
    with np.errstate(over="ignore"):
        lives = np.exp([estimate, min(lower, estimate), max(upper, estimate)])
    return Population(Bounds(*lives.tolist()), math.sqrt(between), math.sqrt(within))


def _offset(between: Floats, within: Floats, gamma: float) -> Floats:
    """How far the log of the γ-percent life lies from the mean log life."""
    total = between + within
    shares, quantiles = _standard_quantiles(gamma)
    return np.asarray(np.sqrt(total) * np.interp(between / total, shares, quantiles))


@lru_cache(maxsize=64)
def _standard_quantiles(gamma: float) -> tuple[Floats, Floats]:
    """The quantile of normal + log-Weibull, with unit variance, against the normal's share."""
    shares = np.linspace(0, 0.98, 50)[:, None]
    normal = np.linspace(-7, 7, 561)
    weights = np.exp(-(normal**2) / 2)
    weights /= weights.sum()
    shape = _LOG_WEIBULL_SD / np.sqrt(1 - shares)
    low = np.full_like(shares, min(log_hazard(gamma), 0) - 6)
    high = np.full_like(shares, 6)
    for _ in range(36):
        middle = (low + high) / 2
        hazards = np.exp(shape * (middle - np.sqrt(shares) * normal) - np.euler_gamma)
        early = (np.exp(-hazards) @ weights)[:, None] > gamma / 100
        low, high = np.where(early, middle, low), np.where(early, high, middle)
    return shares.ravel(), low.ravel()
