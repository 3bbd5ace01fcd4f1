"""The function `run`."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence, Sized
from typing import Any

from numpy.typing import ArrayLike

from . import _batch, _cases, _history, _inputs
from ._messages import arguments_of, check_setting_names, warn, with_python_names, without_types_in_help
from ._native import Batch, Scene
from ._results import Result

MOST_WARNINGS = 5


@without_types_in_help
def run(
    scene: _inputs.Source = None,
    *,
    cases: Any = None,  # noqa: ANN401
    starts: Iterable[ArrayLike] | None = None,
    controllers: ArrayLike | None = None,
    seeds: Iterable[int] | None = None,
    seconds: float | None = None,
    rounds: int | None = None,
    every: float | None = None,
    history_from: float | None = None,
    history: str | Iterable[str] | None = None,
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
    """Runs each case with each seed, on all cores, and gives the command line's numbers bit for bit.

        result = huddle.run("small-swarm", cases={"cone_deg": [0, 30, 60]}, seeds=range(10))
        result.to_dataframe()
        result[2, 0].animate()

    Args:
        scene: A name from `scenes()`, a file, a link, the text of a scene, or a row of x, y and theta for each robot.
            A table with named columns, such as a DataFrame, is read as its CSV would be.
            The default is 100 random robots.
        cases: A table with a row for each case, such as a DataFrame, a dict of lists or a list of dicts.
            Each column is a setting, or `scene`, `start`, `walls` or `beacons`.
        starts: Several starts, each with a row of x, y and theta for each robot. They replace the scene's robots.
        controllers: A row of wheel speeds for each. The default is the scene's.
            With more than one of `cases`, `starts` and `controllers`, each combination is a case.
        seeds: Such as `range(20)`. The default is the scene's.
        seconds: How long a run lasts on the plane; 300 by default.
        rounds: The same on the lattice; 20,000 by default.
        every: Keeps a moment at each multiple of this time, as the result's `history`.
        history_from: The time of the history's first moment.
        history: What the history holds: "poses", "velocities", "readings", "measures", or single measures such as
            "circliness". The default is poses and measures. Without `every`, it has a moment in each second or round.
        until_aggregated: Ends a run once it has aggregated.
        until_done: Ends a run once its task is done.
        walls: Adds one for each row of x, y, x, y.
        beacons: Adds one for each row of x, y, radius.
        threads: How many cores to use. With 1, no thread is started. The result does not depend on it.
        columns: Which column of a table of poses holds what, such as `"x=px,y=py,heading=none"`.
        units: The units of a table of poses, such as `"cm,deg"`.
        at: The moment to take from a trajectory. The default is its first.
        **settings: With the scene file's names, such as `robots=10, physics="paper", cone_deg=30`.

    Raises:
        ValueError: If any input is bad, or the result would not fit in memory.
    """
    check_setting_names(settings, arguments_of(run))
    thread_count = _inputs.threads_of(threads)
    if starts is None and _cases.is_stack(scene):
        scene, starts = None, scene
    varied = [(_cases.axis_of_cases, cases), (_cases.axis_of_starts, starts), (_cases.axis_of_controllers, controllers)]
    parts = {"scene": scene, "walls": walls, "beacons": beacons}
    every_case = _cases.Cases(
        lambda source: _inputs.scene_of(source, columns, units, at),
        settings | {name: part for name, part in parts.items() if not _is_left_out(part)},
        [axis_of(value) for axis_of, value in varied if value is not None],
    )
    _batch.check_room(len(every_case), len(every_case))
    described = every_case.columns()
    seed_list = _seeds(seeds, len(every_case), "seed" in settings or "seed" in described)
    scenes = list(every_case.scenes())

    time = _duration(scenes, seconds, rounds)
    times = None
    if any(argument is not None for argument in (every, history_from, history)):
        first = 0 if history_from is None else _inputs.number_of("history_from", history_from)
        times = (first, 1 if every is None else _inputs.number_of("every", every))
    batch = Batch(scenes[0], time, times, bool(until_aggregated), bool(until_done))
    recording = _batch.Recording() if times is None else _recording(scenes, time, *times, history)
    check_starts({every_case.label(case): scenes[case] for case in every_case.with_other_starts()}, seed_list)
    try:
        return _batch.perform(batch, scenes, described, seed_list, recording, thread_count)
    except ValueError as error:
        # The library counts its scenes from 1.
        message = re.sub(r"^scene (\d+): ", lambda number: every_case.label(int(number[1]) - 1), str(error))
        raise ValueError(every_case.label(0) + message if message.startswith("seed ") else message) from None


def _is_left_out(part: object) -> bool:
    return part is None or (isinstance(part, tuple) and not part)


def _seeds(seeds: Iterable[int] | None, cases: int, is_given_as_setting: bool) -> list[int] | None:
    if seeds is None:
        return None
    if is_given_as_setting:
        raise ValueError("give `seed` or `seeds`, not both")
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        raise ValueError(f"seeds: must be a list or a range, such as range(20), not {seeds!r}")
    seeds = seeds if isinstance(seeds, Sized) else list(seeds)
    _batch.check_room(cases * _inputs.count_of(seeds), cases)
    if len(seeds) == 0:
        raise ValueError("seeds: there must be at least one")
    return _inputs.seeds_of(seeds)


def _duration(scenes: Sequence[Scene], seconds: float | None, rounds: int | None) -> float:
    world = scenes[0].get("world")
    if any(scene.get("world") != world for scene in scenes):
        raise ValueError("cases: some are on the plane and some on the lattice; make one call for each world")
    times = {"seconds": seconds, "rounds": rounds}
    right, wrong = ("seconds", "rounds") if world == "plane" else ("rounds", "seconds")
    if times[wrong] is not None:
        raise ValueError(f"{wrong}: does not apply to the {world}; use {right}")
    return scenes[0].default_duration() if times[right] is None else _inputs.number_of(right, times[right])


def _recording(
    scenes: Sequence[Scene], time: float, first: float, every: float, history: str | Iterable[str] | None
) -> _batch.Recording:
    ticks = sorted({float(scene.get("tick")) for scene in scenes if scene.get("world") == "plane"})
    for name, value in (("every", every), ("history_from", first)):
        tick = next(
            (tick for tick in ticks if not math.isclose(value, round(value / tick) * tick, rel_tol=1e-12)), None
        )
        if tick is not None:
            warn(f"{name}: {value} s is no multiple of the tick of {tick} s, so moments are taken at the next tick")
    metrics = dict.fromkeys(name for scene in scenes for name in scene.metric_names())
    # Besides the multiples, there are the first moment and the last.
    return _batch.Recording(_history.names_in(history, metrics), math.floor((time - first) / every) + 3)


def check_starts(labelled: Mapping[str, Scene], seeds: Sequence[int] | None) -> None:
    """Places each scene's start with the first seed, and warns about what is suspicious."""
    doubts: dict[str, str] = {}
    for label, scene in labelled.items():
        start = scene if seeds is None else scene.with_settings([("seed", str(seeds[0]))])
        try:
            for doubt in start.warnings():
                doubts.setdefault(doubt, label)
        except ValueError as error:
            raise ValueError(f"{label}seed {start.get('seed')}: {with_python_names(error)}") from None
    for doubt, label in list(doubts.items())[:MOST_WARNINGS]:
        warn(label + doubt)
    if len(doubts) > MOST_WARNINGS:
        warn(f"the starts have {len(doubts) - MOST_WARNINGS} more warnings")
