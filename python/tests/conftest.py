import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

CommandLine = Callable[..., dict[str, Any]]


@pytest.fixture
def command_line(tmp_path: Path) -> CommandLine:
    """`huddle run --json`, in a folder of its own. The variable HUDDLE names the program."""

    def run(flags: str, *more: str) -> dict[str, Any]:
        arguments = [os.environ.get("HUDDLE", "huddle"), "run", "--json", *flags.split(), *more]
        end: dict[str, Any] = json.loads(subprocess.check_output(arguments, cwd=tmp_path))
        return end

    return run
