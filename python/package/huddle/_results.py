"""What `run` returns."""

import base64
import operator
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _inputs, _tables
from ._history import Floats, History
from ._native import PUBLISHED_SITE, Endings, Scene

Real = TypeVar("Real")
Whole = TypeVar("Whole")
Seed = TypeVar("Seed")
Truth = TypeVar("Truth")
Word = TypeVar("Word")


@dataclass(frozen=True, eq=False, repr=False)
class Values(Generic[Real, Whole, Seed, Truth, Word]):
    """Each key of `huddle run --json`, with NaN for its `null`."""

    world: Word
    robots: Whole
    seed: Seed
    time: Real
    aggregated_at: Real
    deadlocked: Truth
    livelocked: Truth
    disc_circumference: Real
    hull_perimeter: Real
    dispersion: Real
    cluster_fraction: Real
    dispersion_optimum: Real
    activations: Real
    objects: Whole
    object_dispersion: Real
    segregation: Real
    task_done_at: Real
    task_score: Real
    mean_speed: Real
    angular_momentum: Real
    group_rotation: Real
    scatter: Real
    radial_variance: Real
    circliness: Real
    alignment: Real
    outcome: Word


KEYS = [key.name for key in fields(Values)]


def _asked_for(history: History | None) -> History:
    if history is None:
        raise AttributeError("this result has no history; ask for one with `every`, as in every=1")
    return history


@dataclass(frozen=True)
class Animation:
    """A run as a GIF. A notebook plays it."""

    gif: bytes = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the GIF file."""
        Path(path).write_bytes(self.gif)

    def _repr_html_(self) -> str:
        return f'<img alt="An animation of the run" src="data:image/gif;base64,{base64.b64encode(self.gif).decode()}">'


@dataclass(frozen=True, eq=False, repr=False)
class Run(Values[float, int, int, bool, str]):
    """One run of a result, with each key of `huddle run --json`. A notebook shows its end, with the robots' trails."""

    poses: Floats
    """At the end: robots by x, y and theta."""
    object_positions: Floats
    case: Mapping[str, Any]
    """The values that were varied, as they are in this run."""
    _history: History | None
    _scene: Scene
    _endings: Endings
    _number: int

    @property
    def history(self) -> History:
        """This run over time."""
        return _asked_for(self._history)

    def link(self, site: str | None = None) -> str:
        """A link that opens the run at its start, in the `huddle` command or in a browser.

        A browser needs the address of a Huddle `site`. A release's wheel uses the site of that release by default.
        No site yet? Put a release's `huddle-…-site.zip` on any web server, and give its address.
        """
        if site is None:
            site = PUBLISHED_SITE or ""
        return site + self._scene.link()

    def to_ron(self) -> str:
        """The text of its scene file."""
        return self._scene.to_ron()

    def to_svg(self) -> str:
        """A picture of its end. A swarm of up to 200 robots has trails, which show its last 8 seconds or rounds."""
        return self._svg

    def animate(
        self, *, until: float | None = None, speed: float | None = None, size: tuple[int, int] = (560, 420)
    ) -> Animation:
        """Does the run again, and draws it as a GIF.

        Args:
            until: The time at which the animation ends. The default is the end of the run.
            speed: Seconds or rounds for each second of the animation. By default it plays for 10 seconds.
            size: The width and the height, in pixels.
        """
        sides = _inputs.array_of("size", size)
        if sides.shape != (2,):
            raise ValueError(f"size: must be a width and a height, such as (800, 600), not {size!r}")
        end = self.time if until is None else _inputs.number_of("until", until)
        return Animation(
            self._scene.gif(end, None if speed is None else _inputs.number_of("speed", speed), list(sides))
        )

    @cached_property
    def _svg(self) -> str:
        return self._endings.to_svg(self._number, self._scene)

    def __repr__(self) -> str:
        return f"<huddle.Run: seed {self.seed}, with the outcome `{self.outcome}` at the time {self.time:g}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()


@dataclass(frozen=True, eq=False, repr=False)
class Result(Values[Floats, NDArray[np.int64], NDArray[np.uint64], NDArray[np.bool_], NDArray[np.str_]]):
    """An array of cases by seeds for each key of `huddle run --json`, with NaN for its `null`.

    `result[case, seed]` is one `Run`, by its place in the arrays. A notebook shows the first.
    """

    poses: Floats
    """At the end: cases by seeds by robots, and by x, y and theta. A case with fewer robots is filled up with NaN."""
    object_positions: Floats
    """Likewise by objects, and by x and y."""
    cases: Mapping[str, NDArray[Any]]
    """For each thing that was varied, its value in each case."""
    _history: History | None
    _scenes: Sequence[Scene]
    _endings: Endings

    @property
    def history(self) -> History:
        """The runs over time."""
        return _asked_for(self._history)

    def to_dataframe(self) -> Any:  # noqa: ANN401
        """A pandas DataFrame with a row for each run: the number of its case, what was varied, and each key."""
        columns = labels_of(self.cases, self.seed) | {key: getattr(self, key) for key in KEYS}
        return _tables.data_frame({name: values.ravel() for name, values in columns.items()})

    def __getitem__(self, place: tuple[SupportsIndex, SupportsIndex]) -> Run:
        if not (isinstance(place, tuple) and len(place) == 2 and all(isinstance(i, int | np.integer) for i in place)):
            raise TypeError("a run is chosen by the places of its case and its seed, as in result[0, 3]")
        case, seed = map(operator.index, place)
        values = {key: getattr(self, key)[case, seed].item() for key in KEYS}
        return Run(
            **values,
            poses=self.poses[case, seed][: values["robots"]],
            object_positions=self.object_positions[case, seed][: values["objects"]],
            case={name: column.item(case) for name, column in self.cases.items()},
            _history=None if self._history is None else self._history._of_run((case, seed), values["objects"]),
            _scene=self._scenes[case].with_settings([("seed", str(values["seed"]))]),
            _endings=self._endings,
            _number=range(self.seed.size)[case * self.seed.shape[1] + seed % self.seed.shape[1]],
        )

    def __repr__(self) -> str:
        (cases, seeds), done = self.seed.shape, np.count_nonzero(~np.isnan(self.task_done_at))
        return f"<huddle.Result: {cases} by {seeds} runs, of which {done} did their task>"

    def _repr_svg_(self) -> str:
        return self[0, 0].to_svg()


def labels_of(cases: Mapping[str, NDArray[Any]], seeds: NDArray[np.uint64]) -> dict[str, NDArray[Any]]:
    """The columns that tell the runs apart, each as an array of cases by seeds."""
    of_cases = {"case": np.arange(len(seeds)), **cases}
    return {name: np.broadcast_to(values[:, None], seeds.shape) for name, values in of_cases.items()} | {"seed": seeds}
