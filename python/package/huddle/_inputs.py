"""Python's values, as the scenes and the text that Huddle takes."""

import numbers
import operator
import os
import re
from collections.abc import Iterable, Mapping, Sized

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tables
from ._native import Scene, bundled_scenes

Source = str | os.PathLike[str] | ArrayLike | Mapping[str, ArrayLike] | None
WORDS_FOR_NONE = {"range": "unlimited", "arena": "open", "sensor_at": "rim"}


def scenes() -> dict[str, str]:
    """The name and the title of each bundled scene. `run` and `discover` take the name."""
    return dict(bundled_scenes())


def array_of(name: str, value: object) -> NDArray[np.float64]:
    try:
        if np.iscomplexobj(np.asarray(value)):
            raise TypeError
        array, is_masked = np.asarray(value, dtype=np.float64), np.ma.is_masked(np.ma.array(value))
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name}: must be numbers, in rows of one length") from None
    if is_masked:
        raise ValueError(f"{name}: has masked values; leave their rows out, as numpy.ma.compress_rows does")
    return array


def rows_of(name: str, value: object, columns: str) -> list[list[float]]:
    """A row may be in parts, as a wall's two ends are."""
    array, width = array_of(name, value), len(columns.split(","))
    if array.shape != (0,) and (array.ndim < 2 or np.prod(array.shape[1:]) != width):
        raise ValueError(f"{name}: must have a row of {columns} for each, not the shape {array.shape}")
    rows: list[list[float]] = array.reshape(-1, width).tolist()
    return rows


def number_of(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ValueError(f"{name}: must be a number, not {value!r}")
    return float(array_of(name, value))


def scene_of(source: Source, columns: object, units: object, at: object) -> Scene:
    if not isinstance(units, str) and isinstance(units, Iterable):
        units = ",".join(map(str, units))
    for name, value in (("columns", columns), ("units", units)):
        if not isinstance(value, str | Mapping | None):
            raise ValueError(f"{name}: must be text, not {value!r}")
    if isinstance(columns, Mapping):
        columns = ",".join(f"{role}={'none' if column is None else column}" for role, column in columns.items())
    options = (
        None if columns is None else str(columns),
        None if units is None else str(units),
        None if at is None else number_of("at", at),
    )
    has_options = options != (None, None, None)
    if source is None or (isinstance(source, str) and _is_scene_text(source)):
        if has_options:
            raise ValueError("`columns`, `units` and `at` are for a table of poses, and this is none")
        return Scene("()" if source is None else str(source).lstrip("\ufeff"))
    if isinstance(source, str | os.PathLike):
        return Scene.open(source, options)
    named = _tables.columns_of("the poses", source)
    if named is not None:
        return Scene.from_csv(_tables.csv_of(zip(*([name, *cells] for name, cells in named), strict=True)), options)
    if has_options:
        return Scene.from_csv(_tables.csv_of(np.atleast_2d(array_of("the poses", source)).tolist()), options)
    return Scene.from_poses(rows_of("the poses", source, "x, y, theta"))


def with_fixtures(scene: Scene, walls: object, beacons: object) -> Scene:
    return scene.with_fixtures(
        rows_of("walls", _tables.in_order("walls", walls, _tables.WALL_NAMES), "x, y, x, y"),
        rows_of("beacons", _tables.in_order("beacons", beacons, _tables.BEACON_NAMES), "x, y, radius"),
    )


def _is_scene_text(source: str) -> bool:
    """The text of a scene may have comments before and after its brackets. A file's name may have brackets too."""
    begins = source.lstrip("\ufeff").lstrip().startswith(("(", "//", "/*", "#![", "Scene("))
    ends = "\n" in source or re.search(r"\)\s*(//.*|/\*.*)?$", source) is not None
    return begins and ends


def text_of(name: str, value: object) -> str:
    """A setting's value as its flag would have it. A number keeps all its bits."""
    if isinstance(value, str):
        return value
    if value is None and name in WORDS_FOR_NONE:
        return WORDS_FOR_NONE[name]
    if isinstance(value, Mapping):
        return ",".join(f"{key}={text_of(name, item)}" for key, item in value.items())
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return str(int(value))
    if isinstance(value, np.ndarray) and value.ndim == 0 and not np.ma.is_masked(value):
        return text_of(name, value.item())
    # Elsewhere, two numbers with a comma between them would be read as one with a decimal comma.
    if isinstance(value, Iterable) and name in ("controller", "speeds", "next", "arena"):
        return ("x" if name == "arena" else ",").join(map(repr, array_of(name, value).ravel().tolist()))
    if isinstance(value, Iterable):
        raise ValueError(f'{name}: must be a number, not {value!r}; to try several, give cases={{"{name}": [...]}}')
    return repr(number_of(name, value))


def controllers_of(controllers: object) -> NDArray[np.float64]:
    """A row of speeds for each."""
    table = np.atleast_1d(array_of("controllers", controllers))
    if table.size == 0:
        raise ValueError("controllers: there must be at least one")
    return table.reshape(1 if table.ndim == 1 else len(table), -1)


def threads_of(threads: object) -> int:
    """0 stands for all cores."""
    count = 0 if threads is None else number_of("threads", threads)
    if threads is not None and count not in range(1, 1025):
        raise ValueError(f"threads: must be a whole number from 1 to 1024, not {threads}")
    return int(count)


def count_of(seeds: Sized) -> int:
    try:
        return len(seeds)
    except OverflowError:
        return 2**63


def seeds_of(seeds: Iterable[int]) -> list[int]:
    def whole(seed: int) -> int:
        if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or not 0 <= int(seed) < 2**64:
            raise ValueError(f"seeds: each must be a whole number from 0 to {2**64 - 1}, not {seed!r}")
        return operator.index(seed)

    return [whole(seed) for seed in seeds]
