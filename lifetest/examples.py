"""The example studies in `data/`. `python -m lifetest.examples FOLDER` simulates them again."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lifetest.life.machine import unbalanced_moments
from lifetest.simulation.rehearsal import Rehearsal
from lifetest.study import Specimen
from lifetest.wear.lunes import Cut

_FIRING_ORDER = (1, 5, 3, 6, 2, 4)
_BEARING = {"limit": 0.15, "assigned_life": 7000.0}
_CUT = Cut(cutter_radius=9.0, bore_radius=100.0)


@dataclass(frozen=True)
class Example:
    file: str
    settings: dict[str, Any]


WEAR_EXAMPLES = {
    "One bearing, 25 holes (simulated)": Example("simulated-bearing.csv", _BEARING),
    "Efremov's eight printed rows": Example("efremov-bearing.csv", _BEARING),
    "Lune lengths (simulated)": Example(
        "simulated-lunes.csv", _BEARING | vars(_CUT) | {"run_in": 10.0}
    ),
    "Wear that speeds up (simulated)": Example("simulated-curved.csv", _BEARING),
    "Engine, 7 bearings (simulated)": Example(
        "simulated-engine.csv", _BEARING | {"firing_order": _FIRING_ORDER}
    ),
    "Five replicates (simulated)": Example(
        "simulated-replicates.csv", _BEARING | {"replicates": True}
    ),
    "Three loads (simulated)": Example("simulated-loads.csv", _BEARING | {"use_stress": 10.0}),
}
LIFE_EXAMPLE = "simulated-failures.csv"


def simulated_files() -> dict[str, str]:
    """The text of every simulated example, by file name."""
    random = np.random.default_rng(2015)

    def bench(name: str = "", **choices: Any) -> Specimen:
        return Rehearsal(**choices).specimen(name, random)

    plain = bench()
    curved = bench(life=7500, exponent=1.15)
    lives = 12_000 - 2_000 * unbalanced_moments(_FIRING_ORDER)
    engine = [bench(f"Bearing {place}", life=life) for place, life in enumerate(lives, 1)]
    factors = np.exp(0.15 * random.standard_normal(5))
    shells = [bench(f"Shell {place}", life=11_000 * f) for place, f in enumerate(factors, 1)]
    loads = [
        bench(str(load), life=11_000 * (10 / load) ** 2, holes=12, times=(10, 200, 400, 600))
        for load in (15, 20, 25)
    ]
    failures = np.sort(9_000 * random.weibull(3, 30))
    times = "".join(f"{time:.0f},failed,1\n" for time in failures[failures < 8000])
    return {
        "simulated-bearing.csv": _matrix("a straight fan with a mean life of 10000 h", plain),
        "simulated-lunes.csv": _lunes(plain),
        "simulated-curved.csv": _matrix("exponent 1.15 and a mean life of 7500 h", curved),
        "simulated-engine.csv": _long("life falls with the unbalanced moment", "specimen", engine),
        "simulated-replicates.csv": _long("five shells of one design", "specimen", shells),
        "simulated-loads.csv": _long("life falls with the square of load", "load (kN)", loads),
        LIFE_EXAMPLE: "# Simulated data: 30 bearings run for 8000 h\ntime (h),status,count\n"
        f"{times}8000,suspended,{(failures >= 8000).sum()}\n",
    }


def _matrix(story: str, specimen: Specimen, measure: str = "Wear", digits: int = 4) -> str:
    lines = [f"# Simulated data: {story}", f"# {measure} in mm"]
    lines.append(",".join(["hole", *(f"{time:g} h" for time in specimen.times)]))
    for hole, row in zip(specimen.holes, specimen.readings, strict=True):
        lines.append(",".join([hole, *(f"{value:.{digits}f}" for value in row)]))
    return "\n".join(lines) + "\n"


def _lunes(specimen: Specimen) -> str:
    lengths = np.linspace(0.5, 2.5, 20_001)
    wear = np.column_stack([np.zeros(len(specimen.holes)), specimen.readings])
    readings = np.interp(_CUT.depth(np.array(2.0)) - wear, _CUT.depth(lengths), lengths)
    lunes = Specimen("", specimen.holes, np.append(0, specimen.times), readings)
    return _matrix("cutter radius 9 and bore radius 100", lunes, "Lune length", 3)


def _long(story: str, column: str, specimens: list[Specimen]) -> str:
    lines = [f"# Simulated data: {story}", f"{column},hole,time (h),wear (mm)"]
    for specimen in specimens:
        for (row, place), wear in np.ndenumerate(specimen.readings):
            lines.append(
                f"{specimen.name},{specimen.holes[row]},{specimen.times[place]:g},{wear:.4f}"
            )
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for file, text in simulated_files().items():
        Path(sys.argv[1], file).write_text(text, encoding="utf-8", newline="\n")
