"""Maximum-likelihood Weibull fits, compiled. They work on log times, so units cannot matter."""

import math

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.jit import kernel


@kernel()
def fit_logs(logs: Floats, failed: Flags, counts: Floats) -> tuple[float, float]:
    """Shape and log scale; NaN where the likelihood has no finite maximum."""
    top = -math.inf
    for value in logs:
        top = max(top, value)
    failures = gap = gap_squared = 0.0
    for i in range(logs.size):
        if failed[i]:
            failures += counts[i]
            gap += counts[i] * (top - logs[i])
            gap_squared += counts[i] * (top - logs[i]) ** 2
    if not gap > 1e-12 * failures:
        return math.nan, math.nan
    gap /= failures
    spread = math.sqrt(max(gap_squared / failures - gap * gap, 0.0))

    # Newton's method on the score, which rises with the shape and is negative at 1 / gap.
    low, high = 1 / gap, math.inf
    shape = max(low, 1.28 / max(spread, 0.1 * gap))
    total = mean = step = 0.0
    for _ in range(200):
        total = first = second = 0.0
        for i in range(logs.size):
            below = logs[i] - top
            weight = counts[i] * math.exp(shape * below)
            total += weight
            first += weight * below
            second += weight * below * below
        mean = first / total
        score = mean + gap - 1 / shape
        step = -score / (second / total - mean * mean + 1 / (shape * shape))
        if abs(step) < 1e-7 * shape:
            break
        if score < 0:
            low = shape
        else:
            high = shape
        shape = shape + step if low < shape + step < high else 0.5 * (low + high)
    # The last step is so small that its effect on the sum is linear to rounding error.
    shape += step
    return shape, top + (math.log(total / failures) + step * mean) / shape


@kernel()
def _fit_rows(logs: Floats, failed: Flags, counts: Floats, shapes: Floats, scales: Floats) -> None:
    """Fit every row of `logs`, into `shapes` and (as logs) `scales`."""
    for row in range(logs.shape[0]):
        shapes[row], scales[row] = fit_logs(logs[row], failed[row], counts)


def fit_rows(logs: Floats, failed: Flags) -> tuple[Floats, Floats]:
    """Shapes and log scales of many samples, one a row."""
    rows, size = logs.shape
    shapes, scales = np.empty(rows), np.empty(rows)
    _fit_rows(
        np.ascontiguousarray(logs), np.ascontiguousarray(failed), np.ones(size), shapes, scales
    )
    return shapes, scales
