"""Tables whose columns have names: data frames, structured arrays and dicts of columns."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._messages import warn

Columns = list[tuple[str, list[Any]]]

WALL_NAMES = (("x1", "y1", "x2", "y2"), ("x0", "y0", "x1", "y1"), ("from_x", "from_y", "to_x", "to_y"))
BEACON_NAMES = (("x", "y", "radius"), ("x", "y", "r"))
_ROWS = ("blind", "seeing", "third", *(f"row{number}" for number in range(4, 25)))
SPEED_NAMES = tuple(f"{row}_{side}" for row in _ROWS for side in ("left", "right"))
# The longest comes first, so that no speed of a table is left out.
CONTROLLER_NAMES = tuple(SPEED_NAMES[:count] for count in range(len(SPEED_NAMES), 0, -2))


def columns_of(name: str, table: Any) -> Columns | None:  # noqa: ANN401
    """Each column with its name, or None if the columns have no names. A masked value becomes None."""
    columns: Iterable[tuple[object, Any]]
    if isinstance(table, np.ndarray) and table.dtype.names:
        columns = [(key, table[key]) for key in table.dtype.names]
    elif hasattr(table, "column_names"):  # Arrow
        columns = table.to_pydict().items()
    elif hasattr(table, "get_columns"):  # Polars
        columns = [(column.name, column.to_list()) for column in table.get_columns()]
    elif isinstance(table, Mapping) or hasattr(table, "iloc"):  # pandas
        columns = list(table.items())
        if hasattr(table, "columns"):
            columns += [(key, table.index.get_level_values(key)) for key in table.index.names if key is not None]
    else:
        return None
    if not any(isinstance(key, str | tuple) for key, _ in columns):
        return None
    named = [(_name_of(key), np.ma.atleast_1d(np.ma.array(column, dtype=object)).tolist()) for key, column in columns]
    if len({len(cells) for _, cells in named}) > 1:
        raise ValueError(f"{name}: all columns must have one length")
    return named


def _name_of(key: object) -> str:
    return "_".join(map(str, key)) if isinstance(key, tuple) else str(key)


def csv_of(rows: Iterable[Iterable[object]]) -> str:
    """A number keeps all its bits."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def in_order(name: str, table: object, known: Sequence[Sequence[str]]) -> object:
    """The rows of a table, with the first of the `known` sets of columns that it has. Other values stay as they are."""
    columns = columns_of(name, table)
    if columns is None:
        return table
    by_name = {key.lower().replace("-", "_"): cells for key, cells in columns}
    for names in known:
        if by_name.keys() >= set(names):
            return list(zip(*(by_name[key] for key in names), strict=True))
    usual = ", ".join(known[0][:4])
    warn(f"{name}: the columns were read by position, as they are not named {usual}")
    return list(zip(*(cells for _, cells in columns), strict=True))


def data_frame(columns: Mapping[str, object]) -> Any:  # noqa: ANN401
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_dataframe needs pandas; install it with: pip install pandas") from error
    return pandas.DataFrame(columns)
