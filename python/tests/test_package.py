"""The wheel, its help, and the examples."""

import importlib.metadata
import inspect
import re
import subprocess
import sys
from pathlib import Path

import mypy.api
import nbclient
import nbformat

import huddle

PYTHON = Path(__file__).parents[1]


def test_the_wheel_carries_the_licences() -> None:
    files = importlib.metadata.files("huddle-swarm") or []
    texts = {file.name: file.read_text(encoding="utf-8") for file in files if file.name.startswith("LICENSE")}
    assert "MIT" in texts["LICENSE"]
    assert "Open Font License" in texts["LICENSE-Inter.txt"]
    assert all(f"\n{crate} v" in texts["LICENSE-libraries.txt"] for crate in ("rapier2d", "bevy_ecs", "pyo3"))


def test_help_opens_with_a_short_signature() -> None:
    for function in (huddle.run, huddle.discover):
        assert "seconds=None" in str(inspect.signature(function))
        assert len(str(inspect.signature(function))) < 350


def test_each_listed_scene_runs() -> None:
    scenes = huddle.scenes()
    assert scenes.keys() == {file.stem for file in (PYTHON.parent / "scenes").glob("*.ron")}
    assert scenes["turbopi-mill"] == "TurboPi robots in a ring"
    assert huddle.run("turbopi-mill", seconds=0).robots.item() == 6


def test_the_example_runs() -> None:
    example = PYTHON / "examples" / "evolve.py"
    report = subprocess.check_output([sys.executable, example, "--generations", "1", "--trials", "2"], text=True)
    assert re.search(r"x\* +30 robots: 2 of 2", report), report


def test_the_notebook_runs_and_shows_its_pictures(tmp_path: Path) -> None:
    notebook = nbformat.read(PYTHON / "examples" / "turbopi.ipynb", as_version=4)
    cells = [cell for cell in nbclient.execute(notebook, cwd=tmp_path).cells if cell.cell_type == "code"]
    outputs = [output for cell in cells for output in cell.outputs]
    assert [output for output in outputs if output.output_type == "stream" and "Warning" in output.text] == []
    shown = [output.data for output in outputs if "data" in output]
    assert {"image/svg+xml", "image/png"} <= {kind for data in shown for kind in data}
    pages = "".join(data.get("text/html", "") for data in shown)
    assert all(part in pages for part in ("<td>ring</td>", "<b>ring</b>", "<b>disperses</b>", "data:image/gif"))

    code = "\n".join(cell.source for cell in cells)
    report, _, status = mypy.api.run(["--strict", "--cache-dir", str(tmp_path / "mypy"), "-c", code])
    assert status == 0, report
