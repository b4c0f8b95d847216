"""What a sample of lives shows, and how far Monte Carlo chance may have moved it."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from lifetest.arrays import Floats
from lifetest.simulation.run import Z_95


@dataclass(frozen=True, eq=False)
class Figures:
    """NaN stands for a figure that there are too few runs to give."""

    mean: float
    sd: float
    median: float
    gamma_life: float
    survival: tuple[float, ...]  # one for each time that was asked for


def figures_and_errors(ordered: Floats, gamma: float, at: Floats) -> tuple[Figures, Figures]:
    """From ascending lives. An error is the half-width of a 95 % interval."""
    pairs = [*_moments(ordered), _quantile(ordered, 0.5), _quantile(ordered, 1 - gamma / 100)]
    (mean, sd, median, gamma_life), errors = np.array(pairs).T.tolist()
    survival = surviving(ordered, at)
    return (
        Figures(mean, sd, median, gamma_life, tuple(survival.tolist())),
        Figures(
            errors[0],
            errors[1],
            errors[2],
            errors[3],
            tuple(share_error(survival, len(ordered)).tolist()),
        ),
    )


def surviving(ordered: Floats, times: Floats) -> Floats:
    """The share of ascending lives that are longer than each time."""
    return (len(ordered) - np.searchsorted(ordered, times, side="right")) / len(ordered)


def share_error(shares: Floats, runs: int) -> Floats:
    """The longer arm of Wilson's interval, which is not zero at a share of 0 or 1."""
    pull = Z_95**2 / runs
    arm = np.sqrt(pull * shares * (1 - shares) + pull**2 / 4)
    return np.asarray((arm + pull * np.abs(shares - 0.5)) / (1 + pull))


def dominated(ordered: Floats, mean: float, sd: float) -> bool:
    """Whether the three longest lives hold far more of the variance than a light tail gives."""
    runs = len(ordered)
    if runs < 30 or sd == 0:
        return False
    share = np.sum(((ordered[-3:] - mean) / sd) ** 2) / (runs - 1)
    exponential_share = 3 * math.log(runs) ** 2 / runs
    return bool(share > np.clip(3 * exponential_share, 0.1, 0.9))


def _moments(ordered: Floats) -> list[tuple[float, float]]:
    """The mean and the standard deviation, each with its error."""
    runs = len(ordered)
    if ordered[0] == ordered[-1]:
        scatter = 0.0 if runs > 1 else math.nan
        return [(ordered[0], scatter), (scatter, scatter)]
    mean = float(ordered.mean())
    pieces = np.array_split(ordered, 1 + runs // 100_000)  # no second array of full size
    squares = ((piece - mean) ** 2 for piece in pieces)
    second, fourth = np.sum([(square.sum(), (square**2).sum()) for square in squares], axis=0)
    variance = second / (runs - 1)
    variance_error = math.sqrt(abs(fourth / runs - variance**2 * (runs - 3) / (runs - 1)) / runs)
    student, sd = float(special.stdtrit(runs - 1, 0.975)), math.sqrt(variance)
    return [(mean, student * sd / math.sqrt(runs)), (sd, student * variance_error / (2 * sd or 1))]


def _quantile(ordered: Floats, share: float) -> tuple[float, float]:
    """With an error from the neighbouring ranks, which assumes nothing about the law."""
    runs = len(ordered)
    rank, reach = share * (runs - 1), Z_95 * math.sqrt(runs * share * (1 - share))
    below = int(rank)
    value = ordered[below] + (rank - below) * (ordered[min(below + 1, runs - 1)] - ordered[below])
    low, high = math.floor(rank - reach), math.ceil(rank + reach)
    if low < 0 or high >= runs:
        return value, math.nan
    return value, max(value - ordered[low], ordered[high] - value)
