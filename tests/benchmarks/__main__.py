"""The speed table of docs/validation.md: `python -m tests.benchmarks`. It needs the peers extra."""

import os
import subprocess
import sys
import tempfile
import time
import warnings
from functools import partial

import numpy as np

import lifetest
from lifetest.resources import DATA
from tests.benchmarks import shaft
from tests.benchmarks.timing import best_seconds, traced_megabytes
from tests.calibration.benches import LIMIT, Bench
from tests.calibration.peers import degradation_fit
from tests.installed import COMMAND

ANALYZE = [COMMAND, "analyze", DATA / "simulated-bearing.csv", "--limit=0.15"]
ONE_FIT = (
    "from reliability.Fitters import Fit_Weibull_2P as fit\n"
    "fit(failures=[36, 40, 25, 48, 55], show_probability_plot=False, print_results=False)"
)


def run(*words, **options):
    subprocess.run(words, check=True, capture_output=True, **options)


def shown(seconds):
    unit, size = next(pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 0)) if seconds >= pair[1])
    return f"{seconds / (size or 1e-6):.3g} {unit}"


def faster(work, ours, peer, theirs, aim):
    met = "" if theirs / ours >= aim else ", **missed**"
    return (
        work,
        shown(ours),
        f"{peer}, {shown(theirs)}",
        f"{theirs / ours:.1f} × as fast",
        f"{aim} ×{met}",
    )


def weibull_fit(size):
    import lifelines
    import surpyval
    from reliability.Fitters import Fit_Weibull_2P
    from scipy import stats

    lives = 10_000 * np.random.default_rng(0).weibull(2.67, size)
    quiet = {"show_probability_plot": False, "print_results": False}
    shapes = {
        "SciPy": lambda: stats.weibull_min.fit(lives, floc=0)[0],
        "reliability": lambda: Fit_Weibull_2P(failures=lives, **quiet).beta,
        "SurPyval": lambda: surpyval.Weibull.fit(lives).params[1],
        "lifelines": lambda: lifelines.WeibullFitter().fit(lives).rho_,
    }
    for name, fit in shapes.items():
        assert abs(fit() / lifetest.fit_weibull(lives).shape - 1) < 1e-3, f"{name} disagrees"
    theirs, peer = min((best_seconds(fit, 2), name) for name, fit in shapes.items())
    ours = best_seconds(lambda: lifetest.fit_weibull(lives))
    return faster(f"Weibull fit, {size:,} lives", ours, f"{peer} (fastest of four)", theirs, 30)


def analyses():
    small, large = (Bench(holes).study(np.random.default_rng(0)) for holes in (2_500, 25_000))
    work = [
        partial(lifetest.analyze, one, limit=LIMIT, monte_carlo=False) for one in (small, large)
    ]
    theirs = best_seconds(partial(degradation_fit, small.specimens[0].readings), 2)
    seconds, megabytes = list(map(best_seconds, work)), list(map(traced_megabytes, work))
    yield faster(
        "Analysis of 2,500 holes, six paths with bounds", seconds[0], "SurPyval", theirs, 5
    )
    for what, (less, more), text in (
        ("time", seconds, shown),
        ("memory", megabytes, "{:.3g} MB".format),
    ):
        aim = "at most 15 ×" + ", **missed**" * (more > 15 * less)
        growth = f"{more / less:.1f} × the cost"
        yield f"25,000 holes, {what}", text(more), f"2,500 holes, {text(less)}", growth, aim


def commands():
    for work, words, peer, script in (
        ("`lifetest analyze`, whole process", ANALYZE, "Import reliability, fit once", ONE_FIT),
        ("`lifetest --help`", [COMMAND, "--help"], "Import pandas", "import pandas"),
    ):
        ours, theirs = (
            best_seconds(partial(run, *one)) for one in (words, [sys.executable, "-c", script])
        )
        yield faster(work, ours, peer, theirs, 1)


def compile_seconds(*words):
    """How much longer a command takes with no kernel on disk."""
    with tempfile.TemporaryDirectory() as cache:
        marks = [time.perf_counter()]
        for _ in range(2):
            run(*words, env=os.environ | {"NUMBA_CACHE_DIR": cache})
            marks.append(time.perf_counter())
    first, second = np.diff(marks)
    return first - second


def rows():
    yield from map(weibull_fit, (75, 100_000))
    yield from analyses()
    yield from commands()
    work = f"{shaft.RUNS:,} shafts, two threads"
    yield faster(
        work, shaft.our_seconds(2), "Vectorised NumPy, one thread", shaft.numpy_seconds(), 8
    )


def main():
    warnings.simplefilter("ignore")  # the peers' own
    print("| Work | lifetest | Beside | Ratio | Aim |\n|---|---|---|---|---|")
    for row in rows():
        print(f"| {' | '.join(row)} |", flush=True)
    print(f"\nCompiling, `analyze`: {compile_seconds(*ANALYZE):.1f} s")
    print(f"Compiling, `simulate`: {compile_seconds(COMMAND, 'simulate', shaft.SCENARIO):.1f} s")


if __name__ == "__main__":
    main()
