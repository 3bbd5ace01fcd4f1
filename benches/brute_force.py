"""The peer that a researcher might write: x* with a ray in the `paper` physics, by brute force under Numba.

`python brute_force.py ROBOTS RUNS SECONDS` prints the seconds that the runs take on one thread, without compiling.
"""

import math
import sys
import time

import numba
import numpy as np
from numpy.typing import NDArray

RADIUS, AXLE, TOP_SPEED, TICK, DENSITY = 0.037, 0.051, 0.128, 0.005, 0.02


def step_of(left: float, right: float) -> tuple[float, float, float, float]:
    """One tick's shift in the robot's frame, and the cosine and sine of its turn."""
    turn = TOP_SPEED * (right - left) / AXLE * TICK
    orbit = AXLE / 2 * (left + right) / (right - left)
    return orbit * math.sin(turn), orbit * (1 - math.cos(turn)), math.cos(turn), math.sin(turn)


BLIND, SEEING = step_of(-0.7, -1), step_of(1, -1)


def play(x: NDArray[np.float64], y: NDArray[np.float64], theta: NDArray[np.float64], ticks: int) -> None:
    count, cos, sin = len(x), np.cos(theta), np.sin(theta)
    sees, move_x, move_y = np.zeros(count, np.bool_), np.zeros(count), np.zeros(count)
    for _ in range(ticks):
        for me in range(count):
            sees[me] = False
            for other in range(count):
                dx, dy = x[other] - x[me], y[other] - y[me]
                if dx * cos[me] + dy * sin[me] >= RADIUS and abs(dy * cos[me] - dx * sin[me]) <= RADIUS:
                    sees[me] = True
                    break
            for other in range(me + 1, count):
                dx, dy = x[other] - x[me], y[other] - y[me]
                squared = dx * dx + dy * dy
                if squared < (2 * RADIUS) ** 2:
                    part = RADIUS / math.sqrt(squared) - 0.5
                    move_x[me], move_y[me] = move_x[me] - part * dx, move_y[me] - part * dy
                    move_x[other], move_y[other] = move_x[other] + part * dx, move_y[other] + part * dy
        for me in range(count):
            ahead, aside, turn_cos, turn_sin = SEEING if sees[me] else BLIND
            x[me] += move_x[me] + ahead * cos[me] - aside * sin[me]
            y[me] += move_y[me] + ahead * sin[me] + aside * cos[me]
            cos[me], sin[me] = cos[me] * turn_cos - sin[me] * turn_sin, sin[me] * turn_cos + cos[me] * turn_sin
            move_x[me] = move_y[me] = 0


def main() -> None:
    robots, runs, seconds = (int(word) for word in sys.argv[1:])
    side, compiled = RADIUS * math.sqrt(robots * math.pi / DENSITY), numba.njit(play)
    starts = np.random.default_rng(1).random((runs, 3, robots)) * np.array([[side], [side], [math.tau]])
    compiled(starts[0, 0], starts[0, 1], starts[0, 2], 0)
    began = time.perf_counter()
    for x, y, theta in starts:
        compiled(x, y, theta, round(seconds / TICK))
    print(time.perf_counter() - began)


if __name__ == "__main__":
    main()
