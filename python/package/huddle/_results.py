"""What `run` returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ._native import PUBLISHED_SITE, Batch, Scene

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The runs over time. Each array is controllers by seeds by moments, and NaN after a run has ended."""

    time: Floats
    disc_circumference: Floats
    hull_perimeter: Floats
    dispersion: Floats
    cluster_fraction: Floats
    poses: Floats
    """Then by robots, and by x, y and theta."""
    object_positions: Floats
    """Then by objects, and by x and y."""
    object_dispersion: Floats | None = None
    """Of this and the next three, only the metric of the scene's task is there."""
    segregation: Floats | None = None
    share_near: Floats | None = None
    share_covered: Floats | None = None


@dataclass(frozen=True, eq=False)
class Run:
    """One run of a result. A notebook shows it as a picture of its end."""

    _scene: Scene = field(repr=False)
    seed: int
    time: float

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
        """A picture of its end, for which it is run again."""
        return Batch(self.time, None, False, False).picture(self._scene)

    def _repr_svg_(self) -> str:
        return self.to_svg()


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """An array of controllers by seeds for each key of `huddle run --json`, with NaN for its `null`.

    `result[controller, seed]` is one `Run`, by its place in the arrays. A notebook shows the first.
    """

    world: NDArray[np.str_]
    robots: NDArray[np.int64]
    seed: NDArray[np.uint64]
    time: Floats
    aggregated_at: Floats
    deadlocked: NDArray[np.bool_]
    livelocked: NDArray[np.bool_]
    disc_circumference: Floats
    hull_perimeter: Floats
    dispersion: Floats
    cluster_fraction: Floats
    dispersion_optimum: Floats
    activations: Floats
    objects: NDArray[np.int64]
    object_dispersion: Floats
    segregation: Floats
    task_done_at: Floats
    task_score: Floats
    poses: Floats
    """At the end: controllers by seeds by robots, and by x, y and theta."""
    object_positions: Floats
    """Likewise by objects, and by x and y."""
    _history: History | None
    _scenes: Sequence[Scene]
    mean_speed: Floats
    angular_momentum: Floats
    group_rotation: Floats
    scatter: Floats
    radial_variance: Floats
    circliness: Floats
    alignment: Floats
    outcome: NDArray[np.str_]

    @property
    def history(self) -> History:
        """The metrics and poses over time."""
        if self._history is None:
            raise AttributeError("this result has no history; ask for one with `every`, as in every=1")
        return self._history

    def __getitem__(self, place: tuple[int, int]) -> Run:
        if not (isinstance(place, tuple) and len(place) == 2 and all(isinstance(i, int | np.integer) for i in place)):
            raise TypeError("a run is chosen by the places of its controller and its seed, as in result[0, 3]")
        seed = int(self.seed[place])
        return Run(self._scenes[place[0]].with_settings([("seed", str(seed))]), seed, float(self.time[place]))

    def __repr__(self) -> str:
        (controllers, seeds), done = self.seed.shape, np.count_nonzero(~np.isnan(self.task_done_at))
        return f"<huddle.Result: {controllers} by {seeds} runs, of which {done} did their task>"

    def _repr_svg_(self) -> str:
        return self[0, 0].to_svg()
