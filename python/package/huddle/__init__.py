"""Swarm aggregation without computation: Huddle's simulator, for Python. Begin with `run`."""

from ._discovery import Discovery, discover
from ._history import History
from ._inputs import scenes
from ._native import VERSION
from ._results import Animation, Result, Run
from ._running import run

__all__ = ["HAS_RIGID", "Animation", "Discovery", "History", "Result", "Run", "discover", "run", "scenes"]
__version__ = VERSION

HAS_RIGID: bool = True
"""Whether this build has the `rigid` physics. Every build has."""
