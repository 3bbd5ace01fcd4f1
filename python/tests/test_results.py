"""The numbers are the command line's."""

import pickle
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import CommandLine

import huddle

X_STAR, OTHER = [-0.7, -1, 1, -1], [-1 / 3, -1, 0.1 + 0.2, 2 / 3]


def assert_same(result: huddle.Result, place: tuple[int, int], expected: dict[str, Any]) -> None:
    for key, value in expected.items():
        found = getattr(result, key)[place]
        assert np.isnan(found) if value is None else found == value, key


def test_every_key_of_a_batch_is_the_command_lines(command_line: CommandLine) -> None:
    noise: dict[str, Any] = {"error_prob": 0.05, "motion_noise": 3}
    result = huddle.run(controllers=[X_STAR, OTHER], seeds=range(20), seconds=30, robots=10, physics="paper", **noise)
    assert result.dispersion.shape == (2, 20)
    for row, seed in [(0, 0), (1, 7), (1, 19)]:
        flags = f"--physics paper --robots 10 --seconds 30 --error-prob 0.05 --motion-noise 3 --seed {seed}"
        speeds = ",".join(map(str, np.array([X_STAR, OTHER])[row]))
        assert_same(result, (row, seed), command_line(flags, f"--controller={speeds}"))


@pytest.mark.parametrize(
    ("scene", "arguments", "flags"),
    [
        ("shepherding", {"physics": "paper", "seconds": 5}, "shepherding --physics paper --seconds 5"),
        ("foraging", {"physics": "paper", "seconds": 5, "seed": 4}, "foraging --physics paper --seconds 5 --seed 4"),
        (None, {"world": "lattice", "rounds": 40, "error_prob": 0.2}, "--lattice --rounds 40 --error-prob 0.2"),
        (
            "(layout: random(5), settings: (physics: paper))",
            {"cone_deg": 20, "arena": (2, 1), "range": None, "until_aggregated": True},
            "--robots 5 --physics paper --cone 20deg --arena 2x1 --until-aggregated",
        ),
        (
            "two-robots",
            {"physics": "paper", "sees": {"kin": 1}, "controllers": np.full((1, 4, 2), 0.5), "next": [1, 0, 0, 0]},
            "two-robots --physics paper --sees kin=1 --controller " + ",".join(["0.5"] * 8) + " --next 1,0,0,0",
        ),
    ],
)
def test_scenes_and_settings(
    scene: str | None, arguments: dict[str, Any], flags: str, command_line: CommandLine
) -> None:
    assert_same(huddle.run(scene, **arguments), (0, 0), command_line(flags))


def test_a_call_without_arguments_has_rigid_physics(command_line: CommandLine) -> None:
    assert huddle.HAS_RIGID
    assert_same(huddle.run(), (0, 0), command_line(""))


def test_the_history_is_the_command_lines_tables(command_line: CommandLine, tmp_path: Path) -> None:
    command_line("coverage --physics paper --seconds 4.5 --seed 2 --metrics m.csv --trajectory t.csv --final f.csv")
    metrics, trajectory, final = (np.loadtxt(tmp_path / f"{name}.csv", delimiter=",", skiprows=1) for name in "mtf")
    result = huddle.run("coverage", physics="paper", seconds=4.5, seeds=[1, 2], every=1)
    history = result.history
    assert history.share_covered is not None
    assert np.array_equal(
        np.stack([history.time, history.dispersion, history.share_covered])[:, 0, 1], metrics.T[[0, 3, 5]]
    )
    assert np.array_equal(history.poses[0, 1].reshape(-1, 3), trajectory[:, 2:])
    assert np.array_equal(result.poses[0, 1], final)


def test_a_run_that_ends_early_leaves_nan() -> None:
    result = huddle.run(robots=6, physics="paper", seeds=range(9), every=7, until_done=True)
    assert np.array_equal(np.nanmax(result.history.time, axis=2), result.time)
    assert np.isnan(result.history.poses[0, result.time.argmin(), -1]).all()


def test_a_start_from_poses_a_file_and_a_link_is_one_run(command_line: CommandLine, tmp_path: Path) -> None:
    poses = np.random.default_rng(1).uniform(-1, 1, (4, 3))
    fixtures: dict[str, Any] = {"walls": [((2, 0), (2, 1))], "beacons": [(0, 3, 0.5)]}
    result = huddle.run(poses, physics="paper", seconds=20, seeds=[3, 2**64 - 1], error_prob=0.1, every=20, **fixtures)
    assert np.array_equal(result.history.poses[0, 0, 0], poses)
    run = pickle.loads(pickle.dumps(result))[0, -1]
    (tmp_path / "run.ron").write_text(run.to_ron())
    for source in [tmp_path / "run.ron", run.link("https://example.org/huddle/")]:
        assert np.array_equal(huddle.run(source, seconds=20).poses[0, 0], result.poses[0, 1])
    assert_same(result, (0, 1), command_line("--seconds 20", run.link()))


def test_a_notebook_gets_a_picture_of_the_end() -> None:
    result = huddle.run(robots=5, physics="paper", seconds=12, seeds=[1, 2])
    assert "5 robots · 12.0 s" in ElementTree.fromstring(result._repr_svg_()).itertext()
    assert result._repr_svg_() == result[0, 0]._repr_svg_() != result[0, 1]._repr_svg_()


def test_an_empty_floor_has_empty_poses() -> None:
    assert huddle.run(robots=0, physics="paper", seconds=1, every=1).history.poses.shape == (1, 1, 2, 0, 3)


def test_a_link_uses_the_published_site_unless_it_is_told_another(monkeypatch: pytest.MonkeyPatch) -> None:
    run = huddle.run(robots=3, physics="paper", seconds=0)[0, 0]
    monkeypatch.setattr("huddle._results.PUBLISHED_SITE", "https://published.example.org/")
    assert run.link().startswith("https://published.example.org/#v1.")
    assert run.link("https://school.example.org/").startswith("https://school.example.org/#v1.")
    assert run.link("").startswith("#v1.")


def test_another_robot_has_its_measures_of_motion_and_its_outcome() -> None:
    body: dict[str, Any] = {"radius": 0.1, "axle": 0.2, "top_speed": 0.34, "sensor_at": 0, "cone": 0.9, "range": 1}
    speeds = [0.276, -0.602, 0.276, 0.602]
    result = huddle.run(robots=6, density=0.13, physics="paper", speeds=speeds, seconds=60, **body)
    assert result.outcome.tolist() == [["ring"]]
    places = result.poses[0, 0, :, :2]
    assert result.scatter.item() == pytest.approx(((places - places.mean(axis=0)) ** 2).sum(axis=1).mean())
    assert result.mean_speed.item() == pytest.approx(0.276, abs=1e-3)
