"""Tables with names, masks and the text of scenes are read as their author meant them."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas
import pytest

import huddle

POSES = [[0.0, 0.1, 1.0], [0.5, 0.2, 2.0]]
COLUMNS = {"theta": [1.0, 2.0], "x_cm": [0.0, 50.0], "y": [0.1, 0.2]}


def start(scene: Any, **arguments: Any) -> huddle.Result:  # noqa: ANN401
    return huddle.run(scene, physics="paper", seconds=0, **arguments)


def test_a_table_with_names_is_read_as_its_csv_would_be() -> None:
    frame = pandas.DataFrame(COLUMNS)
    for table in (COLUMNS, frame, frame.set_index("y"), frame.to_records(index=False), pandas.DataFrame(POSES)):
        assert start(table).poses[0, 0].tolist() == POSES
    with pytest.raises(ValueError, match='columns="x=NAME'):
        start(frame.set_axis(["a", "b", "c"], axis=1))


def test_beacons_walls_and_controllers_are_read_by_their_names() -> None:
    named = start(
        POSES,
        beacons=pandas.DataFrame({"radius": [0.1], "x": [2], "y": [3]}),
        walls={"x1": [4], "x2": [4], "y1": [0], "y2": [1]},
        controllers=pandas.Series({"score": 9, "seeing_left": 1, "seeing_right": 0, "blind_left": 0, "blind_right": 1}),
    )
    plain = start(POSES, beacons=[[2, 3, 0.1]], walls=[[4, 0, 4, 1]], controllers=[0, 1, 1, 0])
    assert named[0, 0].to_ron() == plain[0, 0].to_ron()
    with pytest.warns(UserWarning, match="by position"):
        start(POSES, beacons={"a": [2], "b": [3], "c": [0.1]})


def test_masked_values_are_refused() -> None:
    masked = np.ma.masked_equal([*POSES, [-1, -1, -1]], -1)
    for poses in (masked, list(masked)):
        with pytest.raises(ValueError, match="masked"):
            start(poses)


def test_columns_units_and_at_describe_a_table(tmp_path: Path) -> None:
    path = tmp_path / "ants.csv"
    path.write_text("t,id,east,north\n0,1,0,0\n1,1,50,20\n")
    for columns in ("x=east,y=north,heading=none", {"x": "east", "y": "north", "heading": None}):
        assert start(path, columns=columns, units="cm", at=1).poses[0, 0].tolist() == [[0.5, 0.2, 0]]
    assert start([[50, 20, 0]], units=["cm", "deg"]).poses[0, 0].tolist() == [[0.5, 0.2, 0]]
    with pytest.raises(ValueError, match="`columns` and `units`") as refusal:
        start(path)
    assert "--" not in str(refusal.value)


@pytest.mark.parametrize(
    "text", ["// Two\n(layout: random(2))", "(layout: random(2)) // two", "Scene(robots: [(), (x: 1)])"]
)
def test_the_text_of_a_scene_may_have_comments(text: str) -> None:
    assert start(text).robots[0, 0] == 2


def test_headings_that_look_like_degrees_get_a_warning() -> None:
    with pytest.warns(UserWarning, match="theta_deg"):
        start([[0, 0, 90]])


def test_a_history_with_an_inexact_interval_reaches_the_end() -> None:
    every: Any = np.float32(0.1)
    with pytest.warns(UserWarning, match="no multiple of the tick"):
        time = huddle.run(robots=2, physics="paper", seconds=30, every=every).history.time[0, 0]
    assert (len(time), time[-1]) == (301, 30)


def test_an_error_names_the_seed_or_the_controller() -> None:
    for seeds in ([0, 2, 3, 1], [1, 0]):
        with pytest.raises(ValueError, match=r"^seed 1: "):
            huddle.run(robots=12, arena=0.39, seeds=seeds, physics="paper", seconds=1)
    with pytest.raises(ValueError, match=r"^controllers\[1\]: "):
        start(POSES, controllers=[[0, 0, 0, 0], [0, 0, 0, 2]])
