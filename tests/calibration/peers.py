"""The 90 % lower bounds that other tools give for the same readings, at their defaults."""

import warnings

import numpy as np

from tests.calibration.benches import LIMIT, TIMES

_GRID = np.geomspace(20, 60_000, 600)


def pooled(study, gammas):
    """Efremov's sample, a life for every hole and session, with reliability's Fisher bound."""
    from reliability.Fitters import Fit_Weibull_2P

    wear = _readings(study)
    gained = wear[:, 1:] - wear[:, :1]
    with warnings.catch_warnings(action="ignore"):
        lives = TIMES[0] + (TIMES[1:] - TIMES[0]) / gained * (LIMIT - wear[:, :1])
        fit = Fit_Weibull_2P(
            failures=lives[gained > 1e-9], show_probability_plot=False, print_results=False
        )
        failed = [1 - gamma / 100 for gamma in gammas]
        # Its intervals are two-sided, so 80 % leaves 10 % below.
        return fit.distribution.CDF(CI_type="time", CI_y=failed, CI=0.8, show_plot=False)[0]


def surpyval(study, gammas):
    """SurPyval's degradation analysis: where its lower bound on survival falls to γ."""
    wear = _readings(study)
    with warnings.catch_warnings(action="ignore"):
        try:
            surviving = degradation_fit(wear).cb(_GRID, alpha_ci=0.1, bound="lower")
        except (ValueError, ArithmeticError):
            return [np.nan] * len(gammas)
    # Its bound dips again at very early times, so the last crossing is the one that is meant.
    falling = np.maximum.accumulate(np.nan_to_num(surviving)[::-1])[::-1]
    return np.interp(-np.array(gammas) / 100, -falling, _GRID)


def degradation_fit(wear):
    from surpyval.degradation import DegradationAnalysis

    holes = np.repeat(np.arange(len(wear)), TIMES.size)
    return DegradationAnalysis.fit(np.tile(TIMES, len(wear)), wear.ravel(), holes, threshold=LIMIT)


def _readings(study):
    """Neither tool knows of specimens, so the holes of replicates are taken together."""
    return np.vstack([specimen.readings for specimen in study.specimens])
