"""A history holds what was asked for, from the time that was asked for."""

from typing import Any

import numpy as np
import pytest

import huddle

SWARM: dict[str, Any] = {"robots": 5, "physics": "paper", "seeds": [1, 2], "density": 0.1}


def test_a_later_and_smaller_history_is_a_part_of_the_whole_one() -> None:
    whole = huddle.run(seconds=6, every=0.5, **SWARM)
    part = huddle.run(seconds=6, every=2, history_from=2.5, history="circliness", **SWARM)
    assert part.history.time[0, 0].tolist() == [2.5, 4, 6]
    assert np.array_equal(part.history.circliness, whole.history.circliness[..., [5, 8, 12]])
    assert np.array_equal(part.history.circliness[..., -1], part.circliness)
    assert np.array_equal(part.poses, whole.poses)
    assert (part.history.poses, part.history.dispersion, whole.history.readings) == (None, None, None)


def test_velocities_and_readings_explain_the_next_poses() -> None:
    history = huddle.run(seconds=2, every=0.005, history=["poses", "velocities", "readings"], **SWARM)[0, 0].history
    assert np.allclose(np.diff(history.poses[..., :2], axis=0) / 0.005, history.velocities[1:], rtol=0, atol=1e-12)
    spins_fast = np.abs(np.diff(np.unwrap(history.poses[..., 2], axis=0), axis=0)) > 0.01
    assert np.array_equal(spins_fast, history.readings[:-1] == 1)
    assert 0 < spins_fast.mean() < 1


def test_the_lattice_has_readings_and_no_velocities() -> None:
    history = huddle.run(world="lattice", robots=9, rounds=3, history=["velocities", "readings", "measures"]).history
    assert history.time.tolist() == [[[0, 1, 2, 3]]]
    assert np.isnan(history.velocities).all()
    assert np.isnan(history.mean_speed).all()
    assert set(history.readings.ravel()) == {0, 1}


def test_a_data_frame_has_a_row_for_each_moment_or_for_each_robot() -> None:
    result = huddle.run(cases={"robots": [2, 6]}, physics="paper", seeds=[1, 2], every=7, until_done=True)
    moments, robots = result.history.to_dataframe(), result.history.to_dataframe(per_robot=True)
    ends = moments.groupby(["case", "seed"]).last()
    assert ends.time.tolist() == result.time.ravel().tolist()
    assert ends.dispersion.tolist() == result.dispersion.ravel().tolist()
    assert len(robots) == moments.robots.sum()
    assert robots.iloc[-1][["robot", "x", "y", "theta"]].tolist() == [6, *result.poses[1, 1, 5]]
    of_run = result[0, 1].history.to_dataframe(per_robot=True)
    assert of_run.equals(robots.query("case == 0 and seed == 2").reset_index(drop=True))


def test_cases_with_different_tasks_each_have_their_own_metric() -> None:
    history = huddle.run(cases={"scene": ["coverage", "sorting"]}, physics="paper", seconds=1, every=1).history
    assert history.share_covered is not None
    assert history.segregation is not None
    assert np.isnan([history.share_covered[:, 0, 0], history.segregation[:, 0, 0]]).tolist() == [[0, 1], [1, 0]]


@pytest.mark.filterwarnings("error")
def test_only_a_time_between_two_ticks_gets_a_warning() -> None:
    huddle.run(seconds=1, every=0.1 * 3, history_from=0.035, **SWARM)
    with pytest.warns(UserWarning, match=r"every: 0.01 s is no multiple of the tick of 0.025 s"):
        huddle.run(cases={"tick": [0.005, 0.025]}, seconds=1, every=0.01, **SWARM)
