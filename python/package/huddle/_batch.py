"""Runs scenes into the arrays of a result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._history import Floats, History
from ._native import Batch, Scene, free_memory
from ._results import Result, labels_of

# What a run's summary, a disc's kept state and a case's scene take, rounded up.
BYTES_FOR_A_RUN, BYTES_FOR_A_DISC, BYTES_FOR_A_SCENE = 1000, 64, 3000


def check_room(runs: int, cases: int, bytes_for_each_run: int = 0) -> None:
    needed = runs * (BYTES_FOR_A_RUN + bytes_for_each_run) + cases * BYTES_FOR_A_SCENE
    # Asking the system would take longer than a small batch does.
    free = free_memory() if needed > 1e6 else None
    if free is not None and needed > free:
        raise ValueError(
            f"the result of {runs:,} runs would take {needed / 1e9:,.1f} GB, and {free / 1e9:,.1f} GB of memory is "
            "free; ask for fewer runs at a time, or keep less with `every`, `history_from` and `history`"
        )


class Layout:
    """Where each array has its numbers in the row of one moment."""

    def __init__(self, names: Sequence[str], robots: int, objects: int) -> None:
        shapes = {
            "poses": (robots, 3),
            "object_positions": (objects, 2),
            "velocities": (robots, 2),
            "readings": (robots,),
        }
        self.shapes = {name: shapes.get(name, ()) for name in names}
        self.widths = [(name, math.prod(shape)) for name, shape in self.shapes.items()]
        self.width = sum(width for _, width in self.widths)

    def split(self, rows: Floats) -> dict[str, Floats]:
        arrays, first = {}, 0
        for name, width in self.widths:
            arrays[name] = rows[..., first : first + width].reshape(*rows.shape[:-1], *self.shapes[name])
            first += width
        return arrays


@dataclass(frozen=True)
class Recording:
    """What a history holds, and how many moments it has at most."""

    names: Sequence[str] = ()
    moments: int = 0


def perform(
    batch: Batch,
    scenes: Sequence[Scene],
    cases: Mapping[str, NDArray[Any]],
    seeds: Sequence[int] | None,
    recording: Recording,
    threads: int,
) -> Result:
    """Without `seeds`, each scene runs with its own seed."""
    robots, objects = (max(int(scene.get(name)) for scene in scenes) for name in ("robots", "objects"))
    of_end, of_moment = Layout(["poses", "object_positions"], robots, objects), Layout(recording.names, robots, objects)
    shape = (len(scenes), 1 if seeds is None else len(seeds))
    runs, numbers = math.prod(shape), of_end.width + recording.moments * of_moment.width
    # A robot with a delay keeps two bytes for each tick of it.
    queue = max(2 * math.ceil(float(scene.get("delay")) / float(scene.get("tick"))) for scene in scenes)
    check_room(runs, len(scenes), 8 * numbers + (robots + objects) * (BYTES_FOR_A_DISC + queue))

    ends, moments = np.full((runs, of_end.width), np.nan), np.full((runs, recording.moments, of_moment.width), np.nan)
    summaries, endings = batch.run(scenes, seeds, threads, (of_end.widths, ends), (of_moment.widths, moments))
    arrays: dict[str, Any] = {key: column.reshape(shape) for key, column in summaries.items()}
    arrays |= of_end.split(ends.reshape(*shape, of_end.width))
    history = None
    if recording.moments:
        # The first number of each moment is its time.
        reached = np.count_nonzero(~np.isnan(moments[..., 0]).all(axis=0))
        kept = of_moment.split(moments.reshape(*shape, *moments.shape[1:])[:, :, :reached])
        history = History(**kept, _labels=labels_of(cases, arrays["seed"]), _robots=arrays["robots"])
    return Result(
        world=np.full(shape, scenes[0].get("world")),
        **arrays,
        cases=cases,
        _history=history,
        _scenes=scenes,
        _endings=endings,
    )
