"""Lives read off a model's exact survival curve."""

import math

import numpy as np

from lifetest.simulation.model import WearModel


def exact_life(model: WearModel, gamma: float, near: float) -> float:
    """The first time at which at most γ % survive, or NaN if that is not known exactly.

    The curve may have steps and costs little more for many times than for one, so this narrows
    a grid instead of calling a root finder.
    """
    times, life = near * np.geomspace(0.5, 2, 17), math.nan
    for _ in range(12):
        survival = model.exact_survival(times)
        ended = survival <= gamma / 100
        if ended[0] or not ended[-1]:
            if np.isnan(survival).any() or not math.isnan(life):
                return life  # unknown, or as near as the curve's own accuracy allows
            times = np.geomspace(times[0] / 16, times[-1] * 16, 65)
            continue
        first = int(ended.argmax())
        if np.isnan(survival[first - 1]):
            return math.nan
        if times[first] - times[first - 1] < 1e-9 * times[first]:
            return float(f"{times[first]:.9g}")
        if times[first] - times[first - 1] < 1e-3 * times[first]:
            life = float(np.interp(-gamma / 100, -survival, times))
        times = np.linspace(times[first - 1], times[first], 2049)
    return life
