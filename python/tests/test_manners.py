"""Bad input, Ctrl+C, and other threads and processes."""

import _thread
import multiprocessing
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import huddle


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"scene": "basline"}, "did you mean `baseline`?"),
        ({"scene": [[0, 0]]}, "the poses: must have a row of x, y, theta"),
        ({"scene": [[0, 0, np.nan]]}, "robot 1"),
        ({"robts": 5}, "did you mean `robots`?"),
        ({"groups": []}, "there is no setting `groups`"),
        ({"robots": 2.5}, "robots: must be a whole number"),
        ({"robots": True}, "robots: must be a number"),
        ({"cone": [0, 5]}, "cone: must be a number, not [0, 5]"),
        ({"controllers": [[0, 0, 0]]}, "the table needs 2 rows"),
        ({"controllers": [[0, 0, 0, 0], [0, 0, 0, 2]]}, "from -1 to 1"),
        ({"controllers": [[0, 0, 0, 0], [0]]}, "rows of one length"),
        ({"controllers": [0, 0, 0, 1j]}, "must be numbers"),
        ({"controllers": []}, "at least one"),
        ({"controllers": [0] * 4, "controller": [0] * 4}, "not both"),
        ({"seeds": 20}, "such as range(20)"),
        ({"seeds": [-1]}, "each must be a whole number"),
        ({"seeds": [1.5]}, "each must be a whole number"),
        ({"seeds": []}, "at least one"),
        ({"seconds": float("nan")}, "seconds: must be"),
        ({"rounds": 5}, "use seconds"),
        ({"every": 0}, "every: must be"),
        ({"threads": 0}, "threads: must be"),
        ({"walls": [[0, 0, 1]]}, "a row of x, y, x, y"),
        ({"robots": 1000, "arena": 0.5}, "arena"),
        ({"seeds": range(10**12)}, "GB of memory is free"),
        ({"seeds": range(10**30)}, "GB of memory is free"),
        ({"robots": 100_000, "every": 0.005, "seconds": 1e6}, "GB of memory is free"),
    ],
)
def test_bad_input_is_a_value_error_that_names_it(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=re.escape(message)):
        huddle.run(physics="paper", **arguments)


def test_what_is_only_suspicious_is_a_warning() -> None:
    with pytest.warns(UserWarning, match="overlap"):
        huddle.run(np.array([[0, 0, 0], [0.01, 0, 0]]), physics="paper", seconds=0)


@pytest.mark.parametrize("robots", [3, 2000])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_a_batch_of_years(robots: int) -> None:
    # A process that a shell starts in the background ignores Ctrl+C, and the batch would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        huddle.run(robots=robots, physics="paper", seconds=1e9, seeds=range(20))


def small_batch(threads: int) -> huddle.Result:
    return huddle.run(robots=5, physics="paper", seconds=10, seeds=range(11), threads=threads)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_result_is_the_same_on_any_threads_and_in_other_processes() -> None:
    here = small_batch(2)
    with multiprocessing.Pool(2) as pool:
        assert all(np.array_equal(there.poses, here.poses) for there in pool.map_async(small_batch, [1, 5]).get(120))


def test_the_example_runs() -> None:
    example = Path(__file__).parents[1] / "examples" / "evolve.py"
    report = subprocess.check_output([sys.executable, example, "--generations", "1", "--trials", "2"], text=True)
    assert re.search(r"x\* +30 robots: 2 of 2", report), report
