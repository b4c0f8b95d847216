"""A sample of lives, and a life estimated from one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.errors import InputError


@dataclass(frozen=True)
class Bounds:
    """A life with its bounds, each one-sided at the stated confidence."""

    estimate: float
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class Sample:
    """Positive times, each a failure or a suspension, each standing for `counts` units."""

    times: Floats
    failed: Flags
    counts: Floats

    @classmethod
    def of(cls, times: Floats, failed: Flags | None = None) -> "Sample":
        """One unit per time; all failures unless `failed` says otherwise."""
        failed = np.ones(times.size, dtype=bool) if failed is None else failed
        return cls(times, failed, np.ones(times.size))

    @classmethod
    def joined(cls, samples: Sequence["Sample"]) -> "Sample":
        return cls(
            np.concatenate([sample.times for sample in samples]),
            np.concatenate([sample.failed for sample in samples]),
            np.concatenate([sample.counts for sample in samples]),
        )

    @property
    def size(self) -> int:
        return int(self.counts.sum())

    @property
    def failures(self) -> int:
        return int(self.counts[self.failed].sum())

    def where(self, keep: Flags) -> "Sample":
        return Sample(self.times[keep], self.failed[keep], self.counts[keep])

    def plotting_positions(self) -> tuple[Floats, Floats]:
        """Failure times in order, and the fraction failed by each: i / (N + 1).

        Suspensions adjust the ranks by Johnson's rule. A counted row is one point, at its last
        failure.
        """
        order = np.lexsort((~self.failed, self.times))
        counts, failed = self.counts[order], self.failed[order]
        at_risk = np.cumsum(counts[::-1])[::-1]
        surviving = np.cumprod(1 - counts[failed] / (at_risk[failed] + 1))
        return self.times[order][failed], 1 - surviving


def check_gamma(gamma: float) -> None:
    # 0.8 is far likelier to be a slip for 80 than a wish for the 0.8 % life.
    if not 1 <= gamma < 100:
        raise InputError(
            f"Gamma is a percentage, from 1 to below 100 (80 for the 80 % life), not {gamma:g}."
        )


def check_confidence(confidence: float) -> None:
    if not 50 <= confidence <= 99.9:
        raise InputError(
            f"The confidence is a percentage from 50 to 99.9 (usually 90), not {confidence:g}."
        )
