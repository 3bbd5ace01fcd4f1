"""The cases of a call: each combination of a row of `cases`, one of the `starts` and one of the `controllers`."""

import itertools
import math
import numbers
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _inputs, _tables
from ._messages import check_setting_names, with_python_names
from ._native import Scene

# What a column of `cases` may hold besides a setting.
SCENE_PARTS = ("scene", "start", "walls", "beacons")
POSE_NAMES = (("x", "y", "theta"),)


@dataclass(frozen=True)
class Axis:
    """One argument that varies the runs."""

    name: str
    rows: Sequence[Mapping[str, Any]]
    """What each row sets."""
    columns: Mapping[str, NDArray[Any]]
    """How a result describes the rows."""


def axis_of_cases(cases: Any) -> Axis:  # noqa: ANN401
    columns = _tables.columns_of("cases", cases)
    if columns is not None:
        names = [name for name, _ in columns]
        if len(set(names)) < len(names):
            raise ValueError(f"cases: two columns are named `{max(names, key=names.count)}`")
        rows = [dict(zip(names, cells, strict=True)) for cells in zip(*(cells for _, cells in columns), strict=True)]
    else:
        rows = list(cases) if isinstance(cases, Iterable) else [cases]
        if not all(isinstance(row, Mapping) and all(isinstance(name, str) for name in row) for row in rows):
            raise ValueError('cases: must be a table with named columns, such as {"cone_deg": [0, 10, 20]}')
        names = list(dict.fromkeys(name for row in rows for name in row))
    if not rows:
        raise ValueError("cases: there must be at least one")
    for name in {"seconds", "rounds", "every"}.intersection(names):
        raise ValueError(f"cases: `{name}` is the same for all cases; give it as an argument")
    check_setting_names((name for name in names if name not in SCENE_PARTS), SCENE_PARTS, "cases: ")

    def described(name: str, number: int, value: object) -> object:
        if value is None or isinstance(value, str | numbers.Real):
            return value
        if name in SCENE_PARTS:
            return os.fspath(value) if isinstance(value, os.PathLike) else number
        try:
            return _inputs.text_of(name, value)
        except ValueError as error:
            raise ValueError(f"cases[{number}]: {error}") from None

    cells = {name: [described(name, number, row.get(name)) for number, row in enumerate(rows)] for name in names}
    return Axis("cases", rows, {name: _column(values) for name, values in cells.items()})


def _column(values: Sequence[object]) -> NDArray[Any]:
    """NumPy would turn a mixture of numbers and words into words, and large seeds into floats."""
    are_plain = all(isinstance(value, numbers.Real) and abs(float(value)) < 2**53 for value in values)
    return np.array(values, dtype=None if are_plain or all(isinstance(value, str) for value in values) else object)


def axis_of_starts(starts: object) -> Axis:
    if isinstance(starts, str | Mapping) or hasattr(starts, "columns") or not isinstance(starts, Iterable):
        raise ValueError("starts: must be a list of starts, each with a row of x, y, theta for each robot")
    rows = [{"start": poses} for poses in starts]
    if not rows:
        raise ValueError("starts: there must be at least one")
    return Axis("starts", rows, {"start": np.arange(len(rows))})


def axis_of_controllers(controllers: object) -> Axis:
    table = _inputs.controllers_of(_tables.in_order("controllers", controllers, _tables.CONTROLLER_NAMES))
    rows = [{"controller": ",".join(map(repr, speeds))} for speeds in table.tolist()]
    return Axis("controllers", rows, dict(zip(_tables.SPEED_NAMES, table.T, strict=False)))


def is_stack(poses: Any) -> bool:  # noqa: ANN401
    """Whether these are several starts. A stack of starts with one robot would be read as the robots of one start."""
    try:
        shape = np.shape(poses)
    except ValueError:
        return False
    return len(shape) == 3 and shape[1] > 1 and shape[2] == 3


@dataclass(frozen=True)
class Cases:
    open_scene: Callable[[Any], Scene]
    """Opens the argument `scene`, or a cell of the column `scene`."""
    common: Mapping[str, Any]
    """The settings and the parts of a scene that are the same in all cases."""
    axes: Sequence[Axis]

    def __post_init__(self) -> None:
        given = dict.fromkeys(self.common, "its own argument")
        for axis in self.axes:
            for name in dict.fromkeys(name for row in axis.rows for name in row):
                if name in given:
                    raise ValueError(f"give `{name}` in `{axis.name}` or in {given[name]}, not both")
                given[name] = f"`{axis.name}`"
        if "controllers" in (axis.name for axis in self.axes) and "speeds" in given:
            raise ValueError("give `speeds` or `controllers`, not both")

    def __len__(self) -> int:
        return math.prod(len(axis.rows) for axis in self.axes)

    def columns(self) -> dict[str, NDArray[Any]]:
        """What is varied, with a value for each case."""
        places = np.indices([len(axis.rows) for axis in self.axes]).reshape(len(self.axes), len(self))
        return {
            name: values[rows]
            for axis, rows in zip(self.axes, places, strict=True)
            for name, values in axis.columns.items()
        }

    def label(self, case: int) -> str:
        """The start of a message about a case, such as "cases[2]: ". It leaves out the controller."""
        rows = np.unravel_index(case, [len(axis.rows) for axis in self.axes]) if self.axes else ()
        names = [f"{axis.name}[{row}]" for axis, row in zip(self.axes, rows, strict=True) if axis.name != "controllers"]
        return ", ".join(names) + ": " if names else ""

    def with_other_starts(self) -> range:
        """The cases that differ in more than their controller."""
        controllers = math.prod(len(axis.rows) for axis in self.axes if axis.name == "controllers")
        return range(0, len(self), controllers)

    def scenes(self) -> Iterator[Scene]:
        common = {
            name: value if name in SCENE_PARTS else _inputs.text_of(name, value) for name, value in self.common.items()
        }
        base = self._base(common)
        for case, rows in enumerate(itertools.product(*(axis.rows for axis in self.axes))):
            own = {name: value for row in rows for name, value in row.items()}
            try:
                has_own_base = not own.keys().isdisjoint(("scene", "walls", "beacons"))
                yield _changed(self._base(common | own) if has_own_base else base, common | own)
            except ValueError as error:
                raise ValueError(self._about(case, with_python_names(error))) from None

    def _base(self, values: Mapping[str, Any]) -> Scene:
        scene = self.open_scene(values.get("scene"))
        return _inputs.with_fixtures(scene, values.get("walls", ()), values.get("beacons", ()))

    def _about(self, case: int, message: str) -> str:
        if self.axes and self.axes[-1].name == "controllers" and message.startswith("controller: "):
            message = f"controllers[{case % len(self.axes[-1].rows)}]{message.removeprefix('controller')}"
        return self.label(case) + message


def _changed(scene: Scene, values: Mapping[str, Any]) -> Scene:
    for name, value in values.items():
        if isinstance(value, float) and math.isnan(value):
            word = _inputs.WORDS_FOR_NONE.get(name)
            raise ValueError(f"{name}: must not be empty or NaN" + (f'; write "{word}" for none' if word else ""))
    settings = [(name, _inputs.text_of(name, value)) for name, value in values.items() if name not in SCENE_PARTS]
    scene = scene.with_settings(settings)
    if "start" not in values:
        return scene
    for name in values.keys() & {"robots", "layout"}:
        raise ValueError(f"give `{name}` or a start, not both")
    poses = _tables.in_order("the poses", values["start"], POSE_NAMES)
    return scene.with_poses(_inputs.rows_of("the poses", poses, "x, y, theta"))
