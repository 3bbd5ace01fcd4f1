"""Errors, warnings and help, in Python's own terms."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from ._native import Scene, setting_names, suggest

Function = TypeVar("Function", bound=Callable[..., Any])

SETTINGS = setting_names()
_ANY_SCENE = Scene("()")


def warn(message: str) -> None:
    """Gives a warning that points at the user's line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def with_python_names(error: ValueError) -> str:
    """The command line writes `error-prob` where Python writes `error_prob`."""
    subject, colon, rest = str(error).partition(": ")
    return (subject.replace("-", "_") if subject.replace("-", "_") in SETTINGS else subject) + colon + rest


def check_setting_names(names: Iterable[str], others: Iterable[str], place: str = "") -> None:
    """`others` are the names that are not settings, but that the user may have meant."""
    for name in names:
        try:
            _ANY_SCENE.get(name)
        except ValueError:
            known = [*others, *(setting for setting in SETTINGS if not setting.startswith("row"))]
            raise ValueError(f"{place}there is no setting `{name}`; {suggest(name, known)}") from None


def arguments_of(function: Callable[..., Any]) -> list[str]:
    return [name for name in inspect.signature(function).parameters if name != "settings"]


def without_types_in_help(function: Function) -> Function:
    """`help` would spell out NumPy's types, which fill many lines. Type checkers still see them."""
    signature = inspect.signature(function)
    plain = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
    vars(function)["__signature__"] = inspect.Signature(plain)
    return function
