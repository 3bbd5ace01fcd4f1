"""One run of a result, its pictures, and a discovery."""

import csv
import io
import os
import pickle
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from PIL import Image

import huddle

REAL: dict[str, Any] = {"delay": 0.2, "sensor_period": 0.3, "error_prob": 0.1, "next": [0, 1, 1, 0]}


def test_a_run_has_its_own_values_and_poses() -> None:
    result = huddle.run(cases={"robots": [3, 5]}, physics="paper", seconds=9, seeds=[7, 8])
    run = result[-2, -1]
    assert (run.robots, run.seed, run.time, run.case) == (3, 8, 9, {"robots": 3})
    assert (run.dispersion, run.outcome) == (result.dispersion[0, 1], result.outcome[0, 1])
    assert np.array_equal(run.poses, result.poses[0, 1, :3])
    assert run.to_svg() == result[0, 1].to_svg() != result[1, 1].to_svg()


@pytest.mark.parametrize(
    "arguments", [{"physics": "paper"}, {"physics": "paper", **REAL}, REAL, {"world": "lattice", "error_prob": 0.2}]
)
def test_the_picture_does_not_depend_on_the_state_that_was_kept(arguments: dict[str, Any]) -> None:
    """A run that ends early keeps a state from another time than a run whose end is known."""
    unit = "rounds" if "world" in arguments else "seconds"
    arguments = {"robots": 6, "seed": 2, unit: 1001, **arguments}
    early = huddle.run(until_aggregated=True, **arguments)
    end = early.time.item()
    assert 16 < end < 1001
    assert (1001 - end) % 8 != 0
    arguments[unit] = end
    known = pickle.loads(pickle.dumps(huddle.run(**arguments)))
    assert early[0, 0].to_svg() == known[0, 0].to_svg()


def test_showing_a_run_does_not_begin_at_its_start() -> None:
    result = huddle.run(robots=5, physics="paper", seconds=30)
    other_start = huddle.run(robots=5, physics="paper", seconds=0, density=0.2)
    run, moved = result[0, 0], result[0, 0]
    vars(moved)["_scene"] = other_start[0, 0]._scene
    assert moved.to_svg() == run.to_svg()


def test_a_small_swarm_has_trails() -> None:
    start, later = (huddle.run([[0, 0, 0]], physics="paper", seconds=time)[0, 0].to_svg() for time in (0, 6))
    assert later.count(",") + later.count(" ") > start.count(",") + start.count(" ") + 48


def test_an_animation_is_a_gif_of_the_whole_run(tmp_path: Path) -> None:
    run = huddle.run(robots=4, physics="paper", seconds=6)[0, 0]
    animation = run.animate(speed=6, size=(200, 150))
    animation.save(tmp_path / "run.gif")
    image: Any = Image.open(io.BytesIO((tmp_path / "run.gif").read_bytes()))
    assert (image.size, image.n_frames) == ((200, 150), 21)
    assert 'src="data:image/gif;base64,R0lGOD' in animation._repr_html_()
    arguments: dict[str, Any]
    for arguments in ({"speed": 0}, {"speed": 0.01}, {"size": (1, 1)}, {"size": 5}, {"until": -1}):
        with pytest.raises(ValueError, match=f"^{next(iter(arguments))}: "):
            run.animate(**arguments)


def test_a_discovery_is_the_command_lines(tmp_path: Path) -> None:
    flags = "discover turbopi-mill --physics paper --runs 200 --seconds 20 --seed 3 --out ."
    subprocess.check_output([os.environ.get("HUDDLE", "huddle"), *flags.split()], cwd=tmp_path)
    runs, shown = (
        list(csv.DictReader((tmp_path / name).read_text().splitlines())) for name in ("runs.csv", "behaviours.csv")
    )
    found = huddle.discover("turbopi-mill", physics="paper", runs=200, seconds=20, seed=3)
    for name, values in found.to_dataframe().items():
        assert [type(value)(row[name]) for value, row in zip(values, runs, strict=True)] == values.tolist(), name
    assert [(str(found[place].case["run"]), found[place].outcome) for place in range(len(found))] == [
        (row["run"], row["outcome"]) for row in shown
    ]
    assert found[0].to_ron() == (tmp_path / "behaviour-01.ron").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"run": 100}, "did you mean `runs`"),
        ({"runs": 5}, "runs: must be"),
        ({"blind_left": 1}, "chooses the controller"),
        ({"scene": "lattice-jam"}, "does not apply to the lattice"),
    ],
)
def test_a_discovery_refuses_bad_input(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        huddle.discover(**arguments)
