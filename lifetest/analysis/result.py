"""What an analysis found."""

from dataclasses import dataclass
from typing import Any, Literal

from lifetest.analysis.settings import Settings
from lifetest.arrays import Flags, Floats
from lifetest.jsonable import jsonable
from lifetest.life.pooled import ESTIMATORS
from lifetest.life.replicates import Population
from lifetest.life.sample import Bounds, Sample
from lifetest.life.second_opinion import competing_laws
from lifetest.life.stress import StressFit
from lifetest.life.weibull import Weibull, WeibullFit
from lifetest.simulation.crosscheck import CrossCheck
from lifetest.study import Specimen, Study
from lifetest.wear.backtest import Backtest
from lifetest.wear.exponent import Exponent
from lifetest.wear.fan_check import FanCheck
from lifetest.wear.paths import PathFit, PathName
from lifetest.wear.series import Series
from lifetest.wear.sessions import Sessions
from lifetest.wear.suspects import Suspect

FORMAT = 1
Verdict = Literal["meets", "fails", "not shown"]


@dataclass(frozen=True)
class Caveat:
    """A doubt about the result, and what to do about it."""

    kind: str
    doubt: str
    remedy: str = ""
    serious: bool = False

    def __str__(self) -> str:
        return f"{self.doubt} {self.remedy}".strip()


@dataclass(frozen=True)
class PathLife:
    """The life under one path, or the reason why that path gives none."""

    gamma_life: Bounds | None = None
    exponent: Exponent | None = None
    backtest: Backtest | None = None
    refusal: str | None = None


@dataclass(frozen=True, eq=False)
class Workings:
    """The steps behind a specimen's result, for charts and tables."""

    wear: Specimen  # after edits, and after turning lune lengths into wear
    series: Series
    sessions: Sessions
    path: PathFit
    sample: Sample
    lives: Floats  # one per row of `wear`; NaN for a hole without a usable reading
    censored: Flags


@dataclass(frozen=True, eq=False)
class SpecimenResult:
    """The life of one specimen's surface."""

    name: str
    stress: float | None
    run_in: float
    duration: float
    fan: FanCheck
    weibull: WeibullFit
    gamma_life: Bounds
    paths: dict[PathName, PathLife]
    pooled: dict[str, Weibull | None]
    monte_carlo: CrossCheck | None
    suspects: tuple[Suspect, ...]
    verdict: Verdict | None
    _workings: Workings

    @property
    def acceleration_factor(self) -> float:
        return self.gamma_life.estimate / self.duration


@dataclass(frozen=True)
class Machine:
    """Specimens as positions in one machine, which stops when any of them wears out."""

    weakest: str
    gamma_life: float
    moments: tuple[float, ...] | None = None
    moment_correlation: float | None = None


@dataclass(frozen=True, eq=False)
class Result:
    """Everything that `analyze` found. `to_dict` gives it as plain data."""

    study: Study
    settings: Settings
    path: PathName
    path_reason: str | None  # why `auto` chose it
    specimens: tuple[SpecimenResult, ...]
    machine: Machine | None
    population: Population | None
    stress: StressFit | None
    gamma_life: Bounds  # what the verdict is about: the use stress, the design or `_deciding`
    verdict: Verdict | None
    edits: tuple[str, ...]
    _deciding: SpecimenResult  # the weakest of those with the worst verdict
    _curved_life: Bounds | None  # `gamma_life` on the curved fan, where the fan is in use
    statement: str = ""  # the answer in one sentence
    scope: str = ""  # what the verdict speaks of, and what it does not
    _caveats: tuple[Caveat, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """Every doubt about the result, the serious ones first."""
        return tuple(map(str, self._caveats))

    def to_dict(self) -> dict[str, Any]:
        """What `lifetest analyze --json` prints."""
        content = {
            "format": FORMAT,
            "settings": self.settings.model_dump(),
            "units": {"wear": self.study.wear_unit, "time": self.study.time_unit},
            "simulated": self.study.origin.simulated,
            "notes": self.study.origin.notes,
            "edits": self.edits,
            "statement": self.statement,
            "scope": self.scope,
            "verdict": self.verdict,
            "warnings": self.warnings,
            "path": self.path,
            "path_reason": self.path_reason,
        }
        if self.machine:
            life = {"gamma_life": {"estimate": self.machine.gamma_life}}
            content["machine"] = jsonable(self.machine) | life
        if self.population:
            content["population"] = self.population
        if self.stress:
            content["stress"] = self.stress
        specimens = [_specimen_dict(specimen, self.settings) for specimen in self.specimens]
        return {**jsonable(content), "specimens": specimens}


def _specimen_dict(result: SpecimenResult, settings: Settings) -> dict[str, Any]:
    work = result._workings
    columns = {
        "name": work.wear.holes,
        "wear": jsonable(work.wear.readings),
        "resistance": jsonable(work.sessions.resistance),
        "session_life": jsonable(work.sessions.life),
        "life": jsonable(work.lives),
        "censored": work.censored.tolist(),
    }
    content: dict[str, Any] = jsonable(result)
    content["times"] = work.wear.times.tolist()
    content["acceleration_factor"] = result.acceleration_factor
    for name in ESTIMATORS:
        if law := result.pooled[name]:
            content["pooled"][name]["gamma_life"] = law.gamma_life(settings.gamma)
    if settings.compare:
        content["distributions"] = jsonable(competing_laws(work.sample, settings.gamma))
    content["holes"] = [
        dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
    ]
    return content
