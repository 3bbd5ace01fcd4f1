"""CMA-ES looks for a controller that gathers both 3 robots and 30, and tries it beside x* on new seeds.

It needs the package `cma`. With the defaults it takes a few minutes on two cores.
"""

import argparse

import cma
import numpy as np
from numpy.typing import ArrayLike, NDArray

import huddle

X_STAR = [-0.7, -1.0, 1.0, -1.0]
# Three robots cost little and fail only now and then, so they get more runs.
RUNS_BY_SWARM = {3: 64, 30: 8}


def times(controllers: ArrayLike, robots: int, seeds: range, cutoff: float) -> NDArray[np.float64]:
    """When each run aggregated; NaN if it did not."""
    result = huddle.run(
        controllers=controllers, seeds=seeds, robots=robots, physics="paper", seconds=cutoff, until_aggregated=True
    )
    return result.aggregated_at


def costs(controllers: ArrayLike, first_seed: int) -> NDArray[np.float64]:
    """The sum of the mean times in both swarms. A run that has failed after 200 s counts as 1000 s."""
    total = np.zeros(np.shape(controllers)[0])
    for robots, runs in RUNS_BY_SWARM.items():
        took = times(controllers, robots, range(first_seed, first_seed + runs), 200)
        total += np.nan_to_num(took, nan=1000).mean(axis=1)
    return total


def search(generations: int, seed: int) -> list[float]:
    strategy = cma.CMAEvolutionStrategy(X_STAR, 0.3, {"bounds": [-1, 1], "popsize": 16, "seed": seed, "verbose": -9})
    for generation in range(generations):
        candidates = strategy.ask()
        # All candidates meet the same starts, and each generation gets new ones, so that luck does not add up.
        found = costs(candidates, 100 * generation)
        strategy.tell(candidates, found.tolist())
        print(f"generation {generation + 1}: median cost {np.median(found):.0f} s", flush=True)
    # The middle of the last generation is a better guess than the luckiest candidate.
    return [round(float(speed), 2) for speed in strategy.result.xfavorite]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--generations", type=int, default=30)
    parser.add_argument("--trials", type=int, default=100, help="new seeds for the comparison")
    parser.add_argument("--seed", type=int, default=1, help="of the search")
    arguments = parser.parse_args()

    winner = search(arguments.generations, arguments.seed)
    print("found:", winner)
    new_seeds = range(10**6, 10**6 + arguments.trials)
    for robots in (3, 10, 30, 100):
        for name, took in zip(("found", "x*"), times([winner, X_STAR], robots, new_seeds, 600), strict=True):
            done, median = np.count_nonzero(~np.isnan(took)), np.median(np.nan_to_num(took, nan=np.inf))
            in_words = f"{median:.0f} s" if np.isfinite(median) else "over 600 s"
            print(f"{name:5} {robots:3} robots: {done} of {len(took)} aggregated, median {in_words}")
    run = huddle.run(controllers=winner, robots=30, physics="paper", seconds=0)[0, 0]
    print(f"to watch it: huddle '{run.link()}'")


if __name__ == "__main__":
    main()
