"""The birth chain of lost layers: the chance that k or more are gone by a time.

Each layer starts its own clock, so that is the distribution of a sum of k layer lives. It is an
Erlang law for a steady flow, and otherwise a convolution, refined until it has settled.
"""

import numpy as np
from scipy import fft, special

from lifetest.arrays import Floats, Indices
from lifetest.simulation.models.layer_flows import LayerLife, Poisson

TOLERANCE = 1e-6
_FEWEST_CELLS, _MOST_CELLS = 2**12, 2**18
_MOST_WORK = 2**24  # cells times counts
_DAMPING = 22.0  # what wraps round the transform is scaled by exp(−22)


def at_least_lost(layer: LayerLife, counts: Indices, times: Floats) -> Floats:
    """A row per time and a column per count (1 or more); NaN where it cannot be resolved."""
    with np.errstate(over="ignore", divide="ignore"):
        if isinstance(layer, Poisson) and layer.exponent == 1:
            failures, expected = counts * float(layer.failures), layer.intensity * times[:, None]
            return np.asarray(special.gammainc(failures, expected), dtype=np.float64)
        chances = _plain_cases(layer, counts, times)
        pending = np.isnan(chances).any(axis=1)
        while pending.any():  # one grid serves times of one magnitude
            alike = pending & (times >= times[pending].max() / 8)
            known = chances[alike]
            chances[alike] = np.where(np.isnan(known), _settled(layer, counts, times[alike]), known)
            pending &= ~alike
    return chances


def _plain_cases(layer: LayerLife, counts: Indices, times: Floats) -> Floats:
    """One layer, and times so early or late that no layer's life is near their k-th part."""
    one = layer.lost_by(times[:, None] / counts)
    plain = (counts == 1) | (counts * np.minimum(one, 1 - one) < 1e-10)
    return np.where(plain, one, np.nan)


def _settled(layer: LayerLife, counts: Indices, times: Floats) -> Floats:
    if layer.whole_cycles:
        times = np.floor(times) + 0.5
    chances = refined = np.full((len(times), len(counts)), np.nan)
    cells = _FEWEST_CELLS
    while cells <= min(_MOST_CELLS, _MOST_WORK // len(counts)):
        width = times.max() / cells
        if layer.whole_cycles:  # an odd number of cycles, so that a cell is centred on a cycle
            width = 2 * np.ceil((width - 1) / 2) + 1
        coarser, chances = chances, _convolved(layer, counts, times, width, cells)
        if (layer.whole_cycles and width == 1) or np.abs(chances - coarser).max() < TOLERANCE:
            return chances
        # Richardson's step: for smooth laws the error goes with the square of the width.
        before, refined = refined, chances + (chances - coarser) / 3
        if np.abs(refined - before).max() < TOLERANCE:
            return np.asarray(refined.clip(0, 1))
        cells *= 2
    return np.full_like(chances, np.nan)


def _convolved(
    layer: LayerLife, counts: Indices, times: Floats, width: float, cells: int
) -> Floats:
    """With each layer's life rounded to a multiple of `width`."""
    edges = (np.arange(cells + 1) + 0.5) * width
    masses = np.diff(layer.lost_by(edges), prepend=0.0)
    if masses.max() > 0.5 and not (layer.whole_cycles and width == 1):
        return np.full((len(times), len(counts)), np.nan)  # two such grids could agree by chance
    damping = np.exp(-_DAMPING * np.arange(cells + 1) / (2 * cells))
    spectrum = fft.rfft(masses * damping, 2 * cells)
    sums = (fft.irfft(spectrum**count)[: cells + 1] / damping for count in counts)
    return np.array([np.interp(times, edges, masses.cumsum()) for masses in sums]).T.clip(0, 1)
