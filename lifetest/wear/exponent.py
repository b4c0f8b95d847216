"""The one exponent p of the curved fan, h − h0 = k (t − T0)^p."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.wear.series import Series

LOWEST, HIGHEST = 0.05, 6.0
_STEEPEST = 20.0  # every life then ends with the test, and a higher power underflows


@dataclass(frozen=True)
class Exponent:
    """The estimate, its standard error, and that error's degrees of freedom."""

    value: float
    error: float
    df: int

    def interval(self, confidence: float) -> tuple[float, float]:
        """Each end is one-sided at `confidence`."""
        reach = float(special.stdtrit(self.df, confidence / 100)) * self.error
        return max(self.value - reach, LOWEST), min(self.value + reach, _STEEPEST)

    def speeds_up(self, confidence: float) -> bool:
        """Whether it is shown to be above 1, by more than rounding could make it."""
        return self.interval(confidence)[0] > 1.001


def fit_exponent(series: Series) -> Exponent:
    """The p at which the holes' scores sum to zero; its error comes from their scatter."""
    telling = series.counts >= 3
    if telling.sum() < 2:
        raise InputError(
            "The curved fan needs two sessions after run-in, on at least two holes. "
            "Measure another session, or use the fan."
        )
    read = np.isfinite(series.times[telling, 1:])
    fractions = (series.elapsed / series.last(series.elapsed)[:, None])[telling, 1:]
    logs = np.log(np.where(read, fractions, 1.0))
    gained = np.where(read, series.gained[telling, 1:], 0.0)

    def each(exponent: float) -> Floats:
        return np.asarray((gained * score_weights(logs, np.asarray(exponent), read)).sum(axis=1))

    if not each(LOWEST).sum() > 0 > each(HIGHEST).sum():
        raise InputError(
            f"No curved fan with an exponent between {LOWEST:g} and {HIGHEST:g} follows these "
            "readings. Check them for slips, or choose another path."
        )
    value = optimize.brentq(lambda exponent: each(exponent).sum(), LOWEST, HIGHEST, xtol=1e-12)
    slope = (each(value + 1e-5).sum() - each(value - 1e-5).sum()) / 2e-5
    holes = len(gained)
    return Exponent(value, float(each(value).std(ddof=1) * holes**0.5 / abs(slope)), holes - 1)


def score_weights(logs: Floats, exponent: Floats, read: np.ndarray | float = 1.0) -> Floats:
    """Weights that turn a hole's gains into its score; `logs` is ln(elapsed / last elapsed).

    They are the change of the unit curve with p, which is orthogonal to the curve itself. So the
    score is linear in the readings and has mean zero at the true p, however coarse the gauge.
    Plain least squares, with a free k for each hole, lacks that property.
    """
    curve = read * np.exp(exponent * logs)
    curve /= np.sqrt((curve**2).sum(axis=-1, keepdims=True))
    return np.asarray(curve * (logs - (curve**2 * logs).sum(axis=-1, keepdims=True)))
