"""Swarm aggregation without computation: Huddle's simulator, for Python. Begin with `run`."""

from ._native import HAS_RIGID, VERSION
from ._results import History, Result, Run
from ._running import run

__all__ = ["HAS_RIGID", "History", "Result", "Run", "run"]
__version__ = VERSION
