"""The shaft's inner loop.

A run advances by stretches of steps. Its random numbers are a hash of its key and the step's
number, so the compiler can vectorise their making; tables stand in for the inverse CDFs.

Keep every helper in this file: numba's cache does not notice edits to other files.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifetest.arrays import Floats
from lifetest.jit import kernel

Keys = NDArray[np.uint64]
Words = NDArray[np.uint32]
Singles = NDArray[np.float32]

STRETCH = 256
MOST_LAGS = 10  # as in `arta`; stated here so that the cache sees a change
MOST_STEPS = 200_000_000  # of one run
_STEPS_PER_CALL = 20_000_000  # then the caller may stop

# The tables hold a law's values at these normal scores. One score in 10¹⁵ lies beyond them.
_REACH, _CELLS = 8.0, 2048
SCORES = np.linspace(-_REACH, _REACH, _CELLS + 2)
_PER_SCORE = (_CELLS + 1) / (2 * _REACH)

_FUSED = {"contract"}  # multiply-add, but no reordering
f32, i32, u32, u64 = np.float32, np.int32, np.uint32, np.uint64


class Signal(NamedTuple):
    """Load or speed, for a block of runs."""

    table: Floats  # each cell's first value and its rise, side by side
    weights: Floats  # of the autoregression, two or more
    kick: float
    starts: Floats  # a row per run, oldest value first


class Work(NamedTuple):
    """One stretch of one run: all the memory that a run needs, however long it is."""

    words: Words
    normals: Singles
    loads: Floats  # Gaussian scores
    speeds: Floats
    shares: Floats
    duty: Floats


class Runs(NamedTuple):
    keys: Keys
    load: Signal
    speed: Signal
    work: Work


def work() -> Work:
    loads, speeds = np.zeros((2, MOST_LAGS + STRETCH))
    pairs = 2 * STRETCH
    return Work(
        np.zeros(pairs, u32),
        np.zeros(pairs, f32),
        loads,
        speeds,
        np.zeros(pairs),
        np.zeros(STRETCH + 1),
    )


def signal(table: Floats, weights: Floats, kick: float, starts: Floats) -> Signal:
    if len(weights) == 1:  # the loop always reads two lags
        weights, starts = np.append(weights, 0.0), starts.repeat(2, axis=1)
    return Signal(
        np.column_stack([table[:-1], np.diff(table)]).ravel(),
        weights,
        kick,
        np.ascontiguousarray(starts),
    )


@kernel(fastmath=_FUSED, inline="always")
def _minus_two_log(value: np.float32) -> np.float32:
    """For 0 < value ≤ 1: the exponent's bits, and the atanh series for the rest."""
    bits = f32(value).view(i32)
    exponent = i32(i32(bits - 0x3F3504F3) >> 23)  # leaves a factor between √½ and √2
    factor = i32(bits - (exponent << 23)).view(f32)
    s = (factor - f32(1)) / (factor + f32(1))
    q = s * s
    series = f32(4) + q * (f32(4 / 3) + q * (f32(4 / 5) + q * f32(4 / 7)))
    return f32(f32(-2 * math.log(2)) * f32(exponent) - s * series)


@kernel(fastmath=_FUSED)
def normal_pairs(key: np.uint64, first: int, words: Words, out: Singles) -> None:
    """Two independent normals per step, by Box and Muller's method from SplitMix64's bits.

    Forty bits go into the radius, which therefore reaches 7.5 standard deviations.
    """
    counter = key + u64(first) * u64(0x9E3779B97F4A7C15)
    for step in range(STRETCH):
        counter += u64(0x9E3779B97F4A7C15)
        bits = (counter ^ (counter >> u64(30))) * u64(0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> u64(27))) * u64(0x94D049BB133111EB)
        bits ^= bits >> u64(31)
        words[step], words[STRETCH + step] = u32(bits >> u64(32)), u32(bits)
    for step in range(STRETCH):
        high, low = words[step], words[STRETCH + step]
        fine = f32(i32((high & 1) << 8 | (low & 0xFF))) + f32(0.5)
        uniform = f32(i32(high >> 1)) * f32(2.0**-31) + fine * f32(2.0**-40)
        radius = np.sqrt(abs(_minus_two_log(uniform)))
        # Taylor series on half the angle, where they converge in few terms; then double it.
        half = (f32(i32(i32(low) >> 8)) + f32(0.5)) * f32(math.pi * 2.0**-24)
        q = half * half
        sine = f32(1 / 362880) - q * f32(1 / 39916800)
        sine = half * (
            f32(1) - q * (f32(1 / 6) - q * (f32(1 / 120) - q * (f32(1 / 5040) - q * sine)))
        )
        cosine = f32(1 / 40320) - q * (f32(1 / 3628800) - q * f32(1 / 479001600))
        cosine = f32(1) - q * (f32(1 / 2) - q * (f32(1 / 24) - q * (f32(1 / 720) - q * cosine)))
        out[step] = radius * (cosine * cosine - sine * sine)
        out[STRETCH + step] = radius * f32(2) * sine * cosine


@kernel(fastmath=_FUSED)
def _regress(load: Signal, speed: Signal, normals: Singles, loads: Floats, speeds: Floats) -> None:
    """Extend both autoregressions in one loop, so that each fills the other's waits."""
    for lag in range(MOST_LAGS):
        loads[lag], speeds[lag] = loads[STRETCH + lag], speeds[STRETCH + lag]
    f_weights, w_weights = load.weights, speed.weights
    # The two newest lags stay in registers, which is all that most scenarios have.
    f_weight_1, f_weight_2, f_1, f_2 = f_weights[0], f_weights[1], loads[-1], loads[-2]
    w_weight_1, w_weight_2, w_1, w_2 = w_weights[0], w_weights[1], speeds[-1], speeds[-2]
    long_memory = len(f_weights) + len(w_weights) > 4
    for step in range(STRETCH):
        f_new, w_new = load.kick * normals[step], speed.kick * normals[STRETCH + step]
        if long_memory:
            for lag in range(2, len(f_weights)):
                f_new += f_weights[lag] * loads[MOST_LAGS + step - 1 - lag]
            for lag in range(2, len(w_weights)):
                w_new += w_weights[lag] * speeds[MOST_LAGS + step - 1 - lag]
        f_1, f_2 = f_weight_1 * f_1 + (f_weight_2 * f_2 + f_new), f_1
        w_1, w_2 = w_weight_1 * w_1 + (w_weight_2 * w_2 + w_new), w_1
        loads[MOST_LAGS + step], speeds[MOST_LAGS + step] = f_1, w_1


@kernel(fastmath=_FUSED)
def _locate(scores: Floats, cells: Words, shares: Floats) -> None:
    """Where in a table each score's cell begins, and how far through the cell the score is."""
    for step in range(STRETCH):
        position = min(max((scores[MOST_LAGS + step] + _REACH) * _PER_SCORE, 0.0), _CELLS + 0.999)
        cell = i32(position)
        cells[step], shares[step] = 2 * cell, position - cell


@kernel(fastmath=_FUSED)
def _accumulate(loads: Floats, speeds: Floats, cells: Words, shares: Floats, duty: Floats) -> None:
    """Interpolate both tables, and carry the sum of their products on from the last stretch."""
    total = duty[0] = duty[STRETCH]
    for step in range(STRETCH):
        f_cell, w_cell = cells[step], cells[STRETCH + step]
        cubed_load = loads[f_cell] + shares[step] * loads[u32(f_cell + 1)]
        speed = speeds[w_cell] + shares[STRETCH + step] * speeds[u32(w_cell + 1)]
        total += cubed_load * speed
        duty[step + 1] = total


@kernel(fastmath=_FUSED)
def _advance(key: np.uint64, first: int, load: Signal, speed: Signal, work: Work) -> None:
    """Move on by a stretch."""
    words, normals, loads, speeds, shares, duty = work
    normal_pairs(key, first, words, normals)
    _regress(load, speed, normals, loads, speeds)
    _locate(loads, words, shares)
    _locate(speeds, words[STRETCH:], shares[STRETCH:])
    _accumulate(load.table, speed.table, words, shares, duty)


@kernel()
def _start(run: int, load: Signal, speed: Signal, work: Work) -> None:
    for lag in range(1, len(load.weights) + 1):
        work.loads[-lag] = load.starts[run, -lag]
    for lag in range(1, len(speed.weights) + 1):
        work.speeds[-lag] = speed.starts[run, -lag]
    work.duty[STRETCH] = 0.0


@kernel()
def steps_to_duty(runs: Runs, duties: Floats, done: int, steps: Floats) -> int:
    """Fill in `steps` from run `done` on, for a while, and return how many are now done.

    It returns at once after a run that does not end, whose steps are infinite.
    """
    keys, load, speed, work = runs
    duty, spent = work.duty, 0
    while done < len(keys) and spent < _STEPS_PER_CALL:
        _start(done, load, speed, work)
        taken, target = 0, duties[done]
        while duty[STRETCH] < target:
            if taken >= MOST_STEPS:
                steps[done] = np.inf
                return done + 1
            _advance(keys[done], taken, load, speed, work)
            taken += STRETCH
        step = 0
        while duty[step + 1] < target:
            step += 1
        steps[done] = taken - STRETCH + step + (target - duty[step]) / (duty[step + 1] - duty[step])
        spent += taken
        done += 1
    return done


@kernel()
def duty_at_steps(runs: Runs, run: int, steps: Floats, duties: Floats) -> None:
    """Fill in one run's duty after each of an ascending list of steps."""
    keys, load, speed, work = runs
    _start(run, load, speed, work)
    duty, taken = work.duty, 0
    for index in range(len(steps)):
        while taken <= steps[index]:
            _advance(keys[run], taken, load, speed, work)
            taken += STRETCH
        position = steps[index] - (taken - STRETCH)
        step = int(position)
        duties[index] = duty[step] + (position - step) * (duty[step + 1] - duty[step])
