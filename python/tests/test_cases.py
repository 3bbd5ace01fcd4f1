"""One call with many cases gives the runs that a call for each case gives."""

from typing import Any

import numpy as np
import pandas
import pytest

import huddle

SHORT: dict[str, Any] = {"physics": "paper", "seconds": 5, "seeds": [4, 9]}
STARTS = np.random.default_rng(1).uniform(-1, 1, (3, 4, 3))
X_STAR, OTHER = [-0.7, -1, 1, -1], [0.5, 1, -1, 0.25]


def test_any_form_of_table_varies_any_setting() -> None:
    columns: dict[str, list[Any]] = {
        "robots": [3, 7, 3],
        "cone_deg": [0, 20.5, 90],
        "wheels": ["slip", "ideal", "slip"],
        "range": [0.5, "unlimited", None],
        "controller": [X_STAR, OTHER, OTHER],
        "arena": [(3, 2), 4, "open"],
    }
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    for cases in (columns, rows, pandas.DataFrame(columns), pandas.DataFrame(columns).set_index("cone_deg")):
        result = huddle.run(cases=cases, **SHORT)
        for case, row in enumerate(rows):
            assert np.array_equal(result[case, 1].poses, huddle.run(**row, **SHORT).poses[0, 1])
        assert result.cases["cone_deg"].tolist() == [0, 20.5, 90]
    assert result.poses.shape == (3, 2, 7, 3)
    assert np.isnan(result.poses[0, :, 3:]).all()


def test_a_case_can_have_its_own_scene_start_walls_and_seed() -> None:
    wall, seed = [[2, -1, 2, 1]], 2**64 - 1
    cases = [{"scene": "turbopi-mill", "seed": seed}, {"start": STARTS[0], "walls": wall, "seed": 3}]
    result = huddle.run(cases=cases, physics="paper", seconds=5)
    alone = huddle.run("turbopi-mill", seed=seed, physics="paper", seconds=5)
    assert np.array_equal(result[0, 0].poses, alone[0, 0].poses)
    assert result[1, 0].to_ron() == huddle.run(STARTS[0], walls=wall, seed=3, physics="paper", seconds=0)[0, 0].to_ron()
    assert result.to_dataframe().seed.tolist() == [seed, 3]


def test_a_stack_of_poses_gives_a_case_for_each_start() -> None:
    for result in (huddle.run(STARTS, **SHORT), huddle.run(starts=list(STARTS), **SHORT)):
        assert result.cases["start"].tolist() == [0, 1, 2]
        assert np.array_equal(result.poses[2], huddle.run(STARTS[2], **SHORT).poses[0])
    mills = huddle.run("turbopi-mill", starts=STARTS * 3, physics="paper", seconds=0)
    assert np.array_equal(mills.poses[:, 0], STARTS * 3)
    assert "radius: 0.1" in mills[0, 0].to_ron()
    assert huddle.run(STARTS[0].reshape(4, 1, 3), **SHORT).robots.tolist() == [[4, 4]]


def test_a_data_frame_has_a_row_for_each_combination_and_seed() -> None:
    result = huddle.run(cases={"cone": [0, 1]}, starts=STARTS, controllers=[X_STAR, OTHER], **SHORT)
    frame = result.to_dataframe()
    assert list(frame.columns[:4]) == ["case", "cone", "start", "blind_left"]
    assert len(frame) == len(frame.drop_duplicates(["cone", "start", "blind_left", "seed"])) == 2 * 3 * 2 * 2
    row = frame.query("cone == 1 and start == 1 and blind_left == 0.5 and seed == 9").iloc[0]
    alone = huddle.run(STARTS[1], cone=1, controller=OTHER, **SHORT)[0, 1]
    assert (row.dispersion, row.outcome) == (alone.dispersion, alone.outcome)
    assert result[row.case, 1].case["start"] == 1


def test_an_error_or_a_warning_names_its_case() -> None:
    for seeds in ([0, 2, 3, 1], [1, 0]):
        with pytest.raises(ValueError, match=r"^cases\[1\]: seed 1: "):
            huddle.run(cases={"robots": [2, 12]}, controllers=[X_STAR, OTHER], arena=0.39, seeds=seeds, seconds=1)
    with pytest.warns(UserWarning, match=r"^starts\[1\]: .*overlap") as caught:
        huddle.run(starts=[STARTS[0], np.array([[0, 0, 0], [0.01, 0, 0]])], **SHORT)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="one call for each world"):
        huddle.run(cases={"world": ["plane", "lattice"]})
