"""How long one layer lasts, under each flow of element failures.

Every flow has a closed form, so a layer costs the same however many elements it has.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy import special

from lifetest.arrays import Floats


class LayerLife(ABC):
    whole_cycles = False  # whether layers are lost at whole times only

    @abstractmethod
    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats: ...

    @abstractmethod
    def lost_by(self, times: Floats) -> Floats:
        """The chance that the layer is gone by each time."""


@dataclass(frozen=True)
class Poisson(LayerLife):
    """The layer goes at a set failure of a flow with mean count intensity · t^exponent."""

    failures: int
    intensity: float
    exponent: float = 1.0

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return (rng.standard_gamma(self.failures, shape) / self.intensity) ** (1 / self.exponent)

    def lost_by(self, times: Floats) -> Floats:
        counts = self.intensity * times**self.exponent
        return np.asarray(special.gammainc(self.failures, counts), dtype=np.float64)


@dataclass(frozen=True)
class Polya(LayerLife):
    """A negative binomial count, which is a Poisson flow whose intensity is drawn from a gamma."""

    failures: int
    intensity: float
    contagion: float

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        intensity = self.intensity * rng.gamma(1 / self.contagion, self.contagion, shape)
        return rng.standard_gamma(self.failures, shape) / intensity

    def lost_by(self, times: Floats) -> Floats:
        odds = self.contagion * self.intensity * times
        failures, spread = float(self.failures), 1 / self.contagion
        # Each form keeps its digits where its argument is the smaller one.
        lost, early = np.empty_like(odds), odds < 1
        lost[early] = special.betainc(failures, spread, odds[early] / (1 + odds[early]))
        lost[~early] = 1 - special.betainc(spread, failures, 1 / (1 + odds[~early]))
        return lost


@dataclass(frozen=True)
class LastElement(LayerLife):
    """The longest of the elements' independent exponential lives."""

    elements: int
    intensity: float

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return -np.log(-np.expm1(-rng.standard_exponential(shape) / self.elements)) / self.intensity

    def lost_by(self, times: Floats) -> Floats:
        return np.asarray(np.exp(self.elements * np.log1p(-np.exp(-self.intensity * times))))


@dataclass(frozen=True)
class Shock(LayerLife):
    """Each element fails with a set chance per cycle: an exponential life, rounded up."""

    elements: int
    chance: float
    whole_cycles = True

    def draw(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return np.maximum(np.ceil(self._unrounded.draw(rng, shape)), 1.0)

    def lost_by(self, times: Floats) -> Floats:
        return np.where(times < 1, 0.0, self._unrounded.lost_by(np.maximum(np.floor(times), 1)))

    @property
    def _unrounded(self) -> LastElement:
        return LastElement(self.elements, -special.log1p(-self.chance))
