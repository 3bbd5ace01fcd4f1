"""The runs over time."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _tables
from ._native import motion_names, suggest

Floats: TypeAlias = NDArray[np.float64]
# An array that is None if it was not asked for. With `Any`, a type checker does not demand a test for None.
Kept: TypeAlias = Floats | Any

# The columns of a table that each array of robots gives.
OF_ROBOTS = {"poses": ["x", "y", "theta"], "velocities": ["vx", "vy"], "readings": ["reading"]}


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The runs over time. Each array is cases by seeds by moments, and NaN after a run has ended.

    The history of one run has only the moments. An array that the argument `history` did not ask for is None.
    """

    time: Floats
    disc_circumference: Kept = None
    hull_perimeter: Kept = None
    dispersion: Kept = None
    cluster_fraction: Kept = None
    poses: Kept = None
    """Then by robots, and by x, y and theta."""
    object_positions: Kept = None
    """Then by objects, and by x and y."""
    object_dispersion: Floats | None = None
    """Of this and the next three, only the metric of the scene's task is there."""
    segregation: Floats | None = None
    share_near: Floats | None = None
    share_covered: Floats | None = None
    mean_speed: Kept = None
    angular_momentum: Kept = None
    group_rotation: Kept = None
    scatter: Kept = None
    radial_variance: Kept = None
    circliness: Kept = None
    alignment: Kept = None
    velocities: Kept = None
    """Then by robots, and by x and y: the displacement in the last tick, in m/s. NaN on the lattice."""
    readings: Kept = None
    """Then by robots: what the sensor truly sees at that moment, before any sensor error."""
    _labels: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """The columns that tell the runs apart."""
    _robots: Any = 0

    def to_dataframe(self, *, per_robot: bool = False) -> Any:  # noqa: ANN401
        """A pandas DataFrame with a row for each moment of each run, and a column for each measure.

        With `per_robot`, it has a row for each robot at each moment, with its pose, velocity and reading.
        """
        arrays, is_reached = self._arrays(), ~np.isnan(self.time)
        labels = {name: np.broadcast_to(values[..., None], is_reached.shape) for name, values in self._labels.items()}
        if not per_robot:
            measures = {name: values for name, values in arrays.items() if values.shape == is_reached.shape}
            return _tables.data_frame({name: values[is_reached] for name, values in (labels | measures).items()})
        if arrays.keys().isdisjoint(OF_ROBOTS):
            raise ValueError('this history has nothing about single robots; ask for it, as in history=["poses"]')
        numbers = np.arange(np.max(self._robots))
        is_there = is_reached[..., None] & (numbers < np.asarray(self._robots)[..., None, None])
        columns = {name: values[..., None] for name, values in (labels | {"time": self.time}).items()}
        columns["robot"] = numbers + 1
        for name in filter(arrays.__contains__, OF_ROBOTS):
            parts = arrays[name].reshape(*is_there.shape, len(OF_ROBOTS[name]))
            columns |= {column: parts[..., index] for index, column in enumerate(OF_ROBOTS[name])}
        return _tables.data_frame(
            {name: np.broadcast_to(values, is_there.shape)[is_there] for name, values in columns.items()}
        )

    def _arrays(self) -> dict[str, Floats]:
        arrays = {each.name: getattr(self, each.name) for each in fields(self) if not each.name.startswith("_")}
        return {name: values for name, values in arrays.items() if values is not None}

    def _of_run(self, place: tuple[int, int], objects: int) -> "History":
        moments, robots = np.count_nonzero(~np.isnan(self.time[place])), int(self._robots[place])
        counts = dict.fromkeys(OF_ROBOTS, robots) | {"object_positions": objects}
        arrays = {name: values[place][:moments] for name, values in self._arrays().items()}
        arrays |= {name: arrays[name][:, :count] for name, count in counts.items() if name in arrays}
        labels = {name: values[(*place, ...)] for name, values in self._labels.items()}
        return History(**arrays, _labels=labels, _robots=robots)

    def __repr__(self) -> str:
        return f"<huddle.History: {self.time.shape[-1]} moments of {', '.join(self._arrays())}>"


def names_in(history: str | Iterable[str] | None, metrics: Iterable[str]) -> list[str]:
    """The arrays that the argument `history` asks for. `metrics` are those that the scenes have."""
    measures = [*metrics, *motion_names()]
    choices = {"poses": ["poses", "object_positions"], "measures": measures, "time": []}
    choices |= {name: [name] for name in ["velocities", "readings", "object_positions", *measures]}
    if history is None:
        history = ["poses", "measures"]
    words = list(history) if isinstance(history, Iterable) and not isinstance(history, str) else [history]
    for word in words:
        if not isinstance(word, str) or word not in choices:
            raise ValueError(f"history: these runs have no {word!r}; {suggest(str(word), list(choices))}")
    return list(dict.fromkeys(["time", *(name for word in words for name in choices[word])]))
