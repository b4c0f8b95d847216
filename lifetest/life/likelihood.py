"""Weibull regression by maximum likelihood, with small-sample likelihood-ratio bounds.

The model is z = b ln t − X α with exp(z) standard exponential. In (α, b) the log-likelihood is
concave, so Newton's method finds its one maximum.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import optimize, special

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.life.pivot import log_hazard
from lifetest.life.sample import Bounds, Sample

_NEARLY_NORMAL = 50  # failures, from which r* is almost a straight line in log life
_WIDEST = 200.0  # in log life; a bound beyond it is reported as none at all


@dataclass(frozen=True, eq=False)
class _Peak:
    parameters: Floats  # the shape comes last
    log_likelihood: float
    information: Floats


@dataclass(frozen=True, eq=False)
class Regression:
    """A fit in which the first column of X is constant and the others are zero at the target."""

    sample: Sample
    terms: Floats  # [−X, (ln t − centre) / spread]
    centre: float
    spread: float
    peak: _Peak

    @property
    def shape(self) -> float:
        return float(self.peak.parameters[-1]) / self.spread

    @property
    def coefficients(self) -> Floats:
        """ln(scale) = X · coefficients."""
        coefficients = self.peak.parameters[:-1] / self.shape
        coefficients[0] += self.centre
        return coefficients

    @property
    def log_likelihood(self) -> float:
        """Of the log times."""
        return self.peak.log_likelihood - self.sample.failures * math.log(self.spread)

    def gamma_life(self, gamma: float) -> float:
        return _exp(self.coefficients[0] + log_hazard(gamma) / self.shape)

    def bounds(self, gamma: float, confidence: float) -> Bounds:
        level = float(special.ndtri(confidence / 100))
        lower, upper = (self._bound(log_hazard(gamma), level, side) for side in (-1, 1))
        return Bounds(self.gamma_life(gamma), lower, upper)

    def _bound(self, hazard: float, level: float, side: int) -> float:
        intercept, shape = self.peak.parameters[[0, -1]]
        best = (intercept + hazard) / shape
        slope = np.zeros(self.peak.parameters.size)
        slope[[0, -1]] = 1 / shape, -best / shape
        error = math.sqrt(slope @ np.linalg.solve(self.peak.information, slope))

        def excess(distance: float) -> float:
            return self._corrected_root(best + side * distance, hazard) - level

        many = self.sample.failures >= _NEARLY_NORMAL and level > 0.5
        if many and (distance := _by_secants(excess, level * error, level)):
            return _exp(self.centre + self.spread * (best + side * distance))
        near, far = 0.05 * error, max(level, 0.5) * error
        if excess(near) >= 0:
            return _exp(self.centre + self.spread * best)
        while excess(far) < 0:
            near, far = far, 1.6 * far
            if far * self.spread > _WIDEST:
                return math.inf if side > 0 else 0.0
        distance = optimize.brentq(excess, near, far, xtol=1e-7 * error)
        return _exp(self.centre + self.spread * (best + side * distance))

    def _corrected_root(self, log_life: float, hazard: float) -> float:
        """|r*|: Barndorff-Nielsen's modified likelihood root, in Fraser, Reid and Wu's form."""
        # With the life fixed, the intercept follows from the shape.
        tied = np.eye(self.peak.parameters.size)[:, 1:]
        tied[0, -1] = log_life
        held = _climb(self.sample, self.terms @ tied, hazard, self.peak.parameters[1:])
        root = math.sqrt(max(2 * (self.peak.log_likelihood - held.log_likelihood), 1e-12))
        if self.sample.failures < self.peak.parameters.size:  # too few for the correction
            return root
        parameters = tied @ held.parameters
        parameters[0] -= hazard

        at_peak, peak_term = self._at_peak
        at_held, held_slope = self._canonical(parameters)
        log_departure = (
            _log_det(np.column_stack([at_peak - at_held, held_slope @ tied]))
            + peak_term
            - _log_det(held.information) / 2
        )
        correction = (log_departure - math.log(root)) / root
        # The correction takes the number of failures as fixed. A test that stops at a set time
        # breaks that, so with suspensions it may widen a bound but never narrow it.
        return root + (correction if self.sample.failed.all() else min(correction, 0))

    @cached_property
    def _at_peak(self) -> tuple[Floats, float]:
        canonical, slope = self._canonical(self.peak.parameters)
        return canonical, _log_det(self.peak.information) / 2 - _log_det(slope)

    def _canonical(self, parameters: Floats) -> tuple[Floats, Floats]:
        """The local canonical parameter and its Jacobian."""
        hazards = self.sample.counts * np.exp(self.terms @ parameters)
        pull = (self.sample.counts * self.sample.failed - hazards) @ self.terms
        jacobian = -parameters[-1] * (self.terms.T * hazards) @ self.terms
        jacobian[:, -1] += pull
        return parameters[-1] * pull, jacobian


def regress(sample: Sample, covariates: Floats | None = None) -> Regression:
    """Fit a common shape, with ln(scale) linear in the columns of `covariates`."""
    logs = np.log(sample.times)
    design = np.ones((logs.size, 1))
    if covariates is not None:
        design = np.column_stack([design, covariates])
    centre, spread = float(logs.mean()), float(logs.std()) or 1.0
    terms = np.column_stack([-design, (logs - centre) / spread])
    start = np.zeros(terms.shape[1])
    start[-1] = 1
    return Regression(sample, terms, centre, spread, _climb(sample, terms, 0.0, start))


def _by_secants(excess: Callable[[float], float], guess: float, level: float) -> float | None:
    """The root of a nearly straight `excess` that starts at −level; None if it is not so."""
    before, missed = 0.0, -level
    for _ in range(5):
        miss = excess(guess)
        slope = (miss - missed) / (guess - before)
        if not (slope > 0 and abs(miss) < level / 2):
            return None
        before, missed, guess = guess, miss, guess - miss / slope
        if abs(miss) < 1e-4:
            return guess
    return None


def _climb(sample: Sample, terms: Floats, offset: float, start: Floats) -> _Peak:
    events = sample.counts * sample.failed
    failures, event_terms = events.sum(), events @ terms

    def height(point: Floats) -> tuple[float, Floats]:
        hazards = sample.counts * np.exp(np.minimum(terms @ point + offset, 600))
        linear = event_terms @ point + failures * offset
        return failures * math.log(point[-1]) + linear - hazards.sum(), hazards

    # Start where no hazard is huge: Newton's method descends an exponential one unit a step.
    point = start / max(1.0, float((terms @ start).max()) / 5)
    value, hazards = height(point)
    for _ in range(200):
        gradient = event_terms - hazards @ terms
        gradient[-1] += failures / point[-1]
        information = (terms.T * hazards) @ terms
        information[-1, -1] += failures / point[-1] ** 2
        try:
            step = np.linalg.solve(information, gradient)
        except np.linalg.LinAlgError:
            break
        gain = gradient @ step
        if not gain > -1e-9:
            break
        if gain < 1e-13 * (1 + failures):
            return _Peak(point + step, float(value + gain / 2), information)
        for _ in range(60):
            if point[-1] + step[-1] > 0 and (trial := height(point + step))[0] > value - 1e-9:
                point, (value, hazards) = point + step, trial
                break
            step = step / 2
    raise InputError(
        "The lives show no scatter about the fitted law, so no finite Weibull fit exists. "
        "More failures are needed."
    )


def _log_det(matrix: Floats) -> float:
    return float(np.linalg.slogdet(matrix)[1])


def _exp(log_life: float) -> float:
    return math.exp(log_life) if log_life < 700 else math.inf
