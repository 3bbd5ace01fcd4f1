"""The one function."""

import math
import warnings
from collections.abc import Iterable, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _inputs, _tables
from ._native import HAS_RIGID, Batch, Scene, free_memory
from ._results import Floats, History, Result

# What a run's summary and a controller's scene take on their way, rounded up.
BYTES_FOR_A_RUN, BYTES_FOR_A_SCENE = 1000, 3000


def run(
    scene: _inputs.Source = None,
    *,
    controllers: ArrayLike | None = None,
    seeds: Iterable[int] | None = None,
    seconds: float | None = None,
    rounds: int | None = None,
    every: float | None = None,
    until_aggregated: bool = False,
    until_done: bool = False,
    walls: ArrayLike = (),
    beacons: ArrayLike = (),
    threads: int | None = None,
    columns: str | Mapping[str, str | int | None] | None = None,
    units: str | Iterable[str] | None = None,
    at: float | None = None,
    **settings: object,
) -> Result:
    """Runs each controller with each seed, on all cores, and gives the command line's numbers bit for bit.

    Args:
        scene: A bundled name, a file, a link, the text of a scene, or a row of x, y and theta for each robot.
            A table with named columns, such as a DataFrame, is read as its CSV would be.
            The default is 100 random robots.
        controllers: A row of wheel speeds for each. The default is the scene's.
        seeds: Such as `range(20)`. The default is the scene's.
        seconds: How long a run lasts on the plane; 300 by default.
        rounds: The same on the lattice; 20,000 by default.
        every: Keeps the metrics and poses at each multiple of this time, as the result's `history`.
        until_aggregated: Ends a run once it has aggregated.
        until_done: Ends a run once its task is done.
        walls: Adds one for each row of x, y, x, y.
        beacons: Adds one for each row of x, y, radius.
        threads: How many cores to use. The result does not depend on it.
        columns: Which column of a table of poses holds what, such as `"x=px,y=py,heading=none"`.
        units: The units of a table of poses, such as `"cm,deg"`.
        at: The moment to take from a trajectory. The default is its first.
        **settings: With the scene file's names, such as `robots=10, physics="paper", cone_deg=30`.

    Raises:
        ValueError: If any input is bad, or the result would not fit in memory.
    """
    if seeds is not None and "seed" in settings:
        raise ValueError("give `seed` or `seeds`, not both")
    for name in ("controller", "speeds"):
        if controllers is not None and name in settings:
            raise ValueError(f"give `{name}` or `controllers`, not both")
    if threads is not None and _inputs.number_of("threads", threads) not in range(1, 1025):
        raise ValueError(f"threads: must be a whole number from 1 to 1024, not {threads}")
    base = _inputs.scene_of(scene, columns, units, at).with_fixtures(
        _inputs.rows_of("walls", _tables.in_order("walls", walls, _tables.WALL_NAMES), "x, y, x, y"),
        _inputs.rows_of("beacons", _tables.in_order("beacons", beacons, _tables.BEACON_NAMES), "x, y, radius"),
    )
    for name in settings:
        # An unknown name is worth more to hear of than the form of its value.
        base.get(name)
    texts = [(name, _inputs.text_of(name, value)) for name, value in settings.items()]
    speeds = _tables.in_order("controllers", controllers, _tables.CONTROLLER_NAMES)
    table = None if speeds is None else _inputs.controllers_of(speeds)

    def scene_of(row: int) -> Scene:
        if table is None:
            return base.with_settings(texts)
        try:
            return base.with_settings([*texts, ("controller", ",".join(map(repr, table[row].tolist())))])
        except ValueError as error:
            if str(error).startswith("controller: "):
                raise ValueError(f"controllers[{row}]{str(error).removeprefix('controller')}") from None
            raise

    first, count = scene_of(0), 1 if table is None else len(table)
    time = _duration(first, seconds, rounds)
    interval = None if every is None else _inputs.number_of("every", every)
    batch = Batch(time, interval, bool(until_aggregated), bool(until_done))
    batch.check(first)
    seeds = [int(first.get("seed"))] if seeds is None else seeds
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        raise ValueError(f"seeds: must be a list or a range, such as range(20), not {seeds!r}")
    seeds = seeds if isinstance(seeds, Sized) else list(seeds)

    robots, objects = int(first.get("robots")), int(first.get("objects"))
    places, moments = 3 * robots + 2 * objects, 0 if interval is None else math.floor(time / interval) + 2
    runs = count * _inputs.count_of(seeds)
    _check_room(runs, runs * (BYTES_FOR_A_RUN + 8 * (places + moments * (6 + places))) + count * BYTES_FOR_A_SCENE)
    seeds = _inputs.seeds_of(seeds)
    if not seeds:
        raise ValueError("seeds: there must be at least one")
    start = first.with_settings([("seed", str(seeds[0]))])
    _check_start(start)

    scenes = [scene_of(row) for row in range(count)]
    keys = ["time", *start.metric_names()] if moments else []
    ends, frames = np.full((runs, places), np.nan), np.full((runs, moments, len(keys) + places), np.nan)
    summaries = batch.run(scenes, seeds, int(threads or 0), ends, frames)
    shape = (count, len(seeds))
    arrays: dict[str, Any] = {key: column.reshape(shape) for key, column in summaries.items()}
    arrays |= _split(ends.reshape(*shape, places), robots, objects)
    return Result(
        world=np.full(shape, first.get("world")),
        **arrays,
        _history=_history(frames.reshape(*shape, *frames.shape[1:]), keys, robots, objects) if moments else None,
        _scenes=scenes,
    )


def _duration(scene: Scene, seconds: float | None, rounds: int | None) -> float:
    world = scene.get("world")
    times = {"seconds": seconds, "rounds": rounds}
    right, wrong = ("seconds", "rounds") if world == "plane" else ("rounds", "seconds")
    if times[wrong] is not None:
        raise ValueError(f"{wrong}: does not apply to the {world}; use {right}")
    return scene.default_duration() if times[right] is None else _inputs.number_of(right, times[right])


def _check_room(runs: int, needed: int) -> None:
    free = free_memory()
    if free is not None and needed > free:
        raise ValueError(
            f"the result of {runs:,} runs would take {needed / 1e9:,.1f} GB, and {free / 1e9:,.1f} GB of memory is "
            "free; ask for fewer runs at a time, or a longer `every`"
        )


def _check_start(scene: Scene) -> None:
    if not HAS_RIGID and (scene.get("world"), scene.get("physics")) == ("plane", "rigid"):
        raise ValueError(
            'this build of Huddle has no rigid physics; give physics="paper", or install it again with '
            '--config-settings=build-args="--features rigid"'
        )
    try:
        doubts = scene.warnings()
    except ValueError as error:
        raise ValueError(f"seed {scene.get('seed')}: {error}") from None
    for warning in doubts:
        warnings.warn(warning, stacklevel=3)


def _split(places: Floats, robots: int, objects: int) -> dict[str, Floats]:
    shape = places.shape[:-1]
    return {
        "poses": places[..., : 3 * robots].reshape(*shape, robots, 3),
        "object_positions": places[..., 3 * robots :].reshape(*shape, objects, 2),
    }


def _history(frames: Floats, keys: list[str], robots: int, objects: int) -> History:
    reached = np.count_nonzero(~np.isnan(frames[..., 0]).all(axis=(0, 1)))
    frames = frames[:, :, :reached]
    metrics = {key: frames[..., index] for index, key in enumerate(keys)}
    return History(**metrics, **_split(frames[..., len(keys) :], robots, objects))
