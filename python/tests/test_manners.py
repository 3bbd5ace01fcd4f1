"""Bad input, Ctrl+C, and other threads and processes."""

import _thread
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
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
        ({"second": 5}, "did you mean `seconds`?"),
        ({"eror_prob": 0.1}, "did you mean `error_prob`?"),
        ({"error_prob": 2}, "error_prob: must be"),
        ({"cases": {"cone_dg": [1]}}, "cases: there is no setting `cone_dg`; did you mean `cone_deg`?"),
        ({"cases": {"error_prob": [0, 2]}}, "cases[1]: error_prob: must be"),
        ({"cases": {"range": [1, np.nan]}}, 'cases[1]: range: must not be empty or NaN; write "unlimited"'),
        ({"cases": {"cone": [0, 1], "range": [1]}}, "one length"),
        ({"cases": {"cone": [0, 1]}, "cone": 1}, "not both"),
        ({"cases": {"seed": [0, 1]}, "seeds": [1]}, "not both"),
        ({"cases": {"robots": [2, 1000]}, "arena": 0.5}, "cases[1]: "),
        ({"cases": [[0, 1]]}, "named columns"),
        ({"cases": {"seconds": [1, 2]}}, "give it as an argument"),
        ({"range": [1, 2]}, 'give cases={"range": [...]}'),
        ({"cases": []}, "at least one"),
        ({"starts": [[[0, 0, 0]], [[0, 0]]]}, "starts[1]: the poses: must have a row of x, y, theta"),
        ({"starts": [[[0, 0, 0]]], "robots": 3}, "not both"),
        ({"history": "circlines"}, "did you mean `circliness`?"),
        ({"history": ["poses", None]}, "history: "),
        ({"history_from": 301}, "history_from: must not be after the end"),
        ({"history_from": -1}, "history_from: must be"),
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


@pytest.mark.parametrize(
    "work_of_years",
    [
        lambda: huddle.run(robots=3, physics="paper", seconds=1e9, seeds=range(20)),
        lambda: huddle.run(robots=2000, physics="paper", seconds=1e9, seeds=range(20)),
        lambda: huddle.run(robots=3, physics="paper", seconds=1e9, threads=1),
        lambda: huddle.discover(seconds=1e9),
        lambda: huddle.run(robots=3, physics="paper", seconds=0)[0, 0].animate(until=1e9),
    ],
)
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_work(work_of_years: Callable[[], object]) -> None:
    # A process that a shell starts in the background ignores Ctrl+C, and the batch would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        work_of_years()


def small_batch(threads: int) -> huddle.Result:
    return huddle.run(robots=5, physics="paper", seconds=10, seeds=range(11), threads=threads)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_result_is_the_same_on_any_threads_and_in_other_processes() -> None:
    here = small_batch(2)
    with multiprocessing.Pool(2) as pool:
        assert all(np.array_equal(there.poses, here.poses) for there in pool.map_async(small_batch, [1, 5]).get(120))


def in_new_python(code: str, *before: str, **variables: str) -> str:
    command = [*before, sys.executable, "-c", f"import huddle\n{code}"]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr


def test_one_thread_starts_no_other() -> None:
    code = """
huddle.run(robots=9000, physics="paper", seconds=0.02, history="readings", threads=1)[0, 0].to_svg()
huddle.run(robots=5, seconds=2, seeds=range(3), threads=1)[0, 0].animate(size=(64, 64), speed=4)
huddle.discover(runs=100, seconds=2, threads=1)._repr_html_()
print("alone")
huddle.run(robots=5, seconds=2, threads=2)"""
    # No thread can start if its stack must be larger than any memory.
    printed = in_new_python(code, RUST_MIN_STACK=str(2**60))
    assert printed.startswith("alone"), printed
    assert "try threads=1" in printed


def test_the_memory_guard_follows_the_cgroup_of_the_process(tmp_path: Path) -> None:
    """The process sees a made-up tree of cgroups, in which only the parent of its own has a limit, as under Slurm."""
    if not Path("/proc/self/cgroup").exists() or subprocess.run(["unshare", "-rm", "true"], check=False).returncode:
        pytest.skip("it needs Linux with user namespaces")
    for folder, limit in (("", "max"), ("job", "500000000"), ("job/step", "max")):
        (tmp_path / folder).mkdir(exist_ok=True)
        for name, text in {"max": limit, "current": "300000000", "stat": "anon 100000000\n"}.items():
            (tmp_path / folder / f"memory.{name}").write_text(text)
    (tmp_path / "own").write_text("0::/job/step\n")
    mounts = 'mount --bind "$0" /sys/fs/cgroup && mount --bind "$0/own" /proc/$$/cgroup && exec "$@"'
    printed = in_new_python("huddle.run(seeds=range(10**6))", "unshare", "-rm", "sh", "-c", mounts, str(tmp_path))
    assert "0.4 GB of memory is free" in printed


def test_pandas_is_needed_only_for_a_data_frame() -> None:
    code = """
import sys
assert "pandas" not in sys.modules
sys.modules["pandas"] = None
result = huddle.run(cases={"robots": [2, 3]}, seconds=1)
print(result[1, 0].case)
result.to_dataframe()"""
    printed = in_new_python(code)
    assert printed.startswith("{'robots': 3}")
    assert "pip install pandas" in printed
