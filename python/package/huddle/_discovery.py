"""The function `discover`."""

import base64
import html
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _batch, _cases, _inputs, _native, _tables
from ._history import Floats
from ._messages import arguments_of, check_setting_names, without_types_in_help
from ._results import Result, Run
from ._running import check_starts


@dataclass(frozen=True, eq=False, repr=False)
class Discovery:
    """What `discover` has found. Each array has an entry for each run, and each measure is a mean over its end.

    `discovery[3]` is one of the most different runs. A notebook shows them all.
    """

    controllers: Floats
    """Runs by wheel speeds."""
    outcome: NDArray[np.str_]
    mean_speed: Floats
    angular_momentum: Floats
    group_rotation: Floats
    scatter: Floats
    radial_variance: Floats
    circliness: Floats
    alignment: Floats
    most_different: Result
    """Up to 12 runs, each as a case: the most typical of each outcome, and those that are least like the others."""

    def to_dataframe(self) -> Any:  # noqa: ANN401
        """A pandas DataFrame with a row for each run: its outcome, its wheel speeds and its measures of motion."""
        speeds = dict(zip(_tables.SPEED_NAMES, self.controllers.T, strict=False))
        measures = {name: getattr(self, name) for name in _native.motion_names()}
        return _tables.data_frame({"run": np.arange(len(self.outcome)), "outcome": self.outcome} | speeds | measures)

    def __len__(self) -> int:
        return len(self.most_different.seed)

    def __getitem__(self, place: int) -> Run:
        if not isinstance(place, int | np.integer):
            raise TypeError("one of the most different runs is chosen by its place, as in discovery[3]")
        return self.most_different[place, 0]

    def __repr__(self) -> str:
        outcomes = ", ".join(dict.fromkeys(self.most_different.outcome.ravel()))
        return f"<huddle.Discovery: {len(self.outcome)} runs, with the outcomes {outcomes}>"

    @cached_property
    def _figures(self) -> str:
        def figure(place: int) -> str:
            run = self[place]
            outcome, picture = html.escape(run.outcome), base64.b64encode(run.to_svg().encode()).decode()
            speeds = ", ".join(f"{speed:g}" for speed in self.controllers[run.case["run"]])
            return (
                f'<figure style="margin: 0"><img alt="{outcome}" width="280" src="data:image/svg+xml;base64,{picture}">'
                f"<figcaption>[{place}] <b>{outcome}</b><br>{speeds}</figcaption></figure>"
            )

        return "".join(map(figure, range(len(self))))

    def _repr_html_(self) -> str:
        return f'<div style="display: flex; flex-wrap: wrap; gap: 12px">{self._figures}</div>'


@without_types_in_help
def discover(
    scene: _inputs.Source = None,
    *,
    runs: int | None = None,
    seconds: float | None = None,
    walls: ArrayLike = (),
    beacons: ArrayLike = (),
    threads: int | None = None,
    **settings: object,
) -> Discovery:
    """Finds the different behaviours that a robot can have, with the same runs as `huddle discover`.

    It is a novelty search: it breeds controllers whose measures of motion are unlike all that it has seen.

        found = huddle.discover("turbopi-mill", physics="paper", seconds=60)
        found[0].animate()

    Args:
        scene: As for `run`. The default is 10 random robots with the `paper` physics.
        runs: How many controllers to try, in generations of 100; 2000 by default.
        seconds: How long each run lasts; 300 by default.
        walls: Adds one for each row of x, y, x, y.
        beacons: Adds one for each row of x, y, radius.
        threads: How many cores to use. With 1, no thread is started. The result does not depend on it.
        **settings: As for `run`. The `seed` decides both the start and the breeding.

    Raises:
        ValueError: If any input is bad.
    """
    check_setting_names(settings, arguments_of(discover))
    for name in settings:
        if name.replace("-", "_").lower().endswith(("controller", "speeds", "_left", "_right")):
            raise ValueError(f"{name}: does not apply to a discovery, which chooses the controller")
    thread_count = _inputs.threads_of(threads)
    defaults = {"robots": 10, "physics": "paper"} if scene is None else {}
    values = defaults | settings | {"scene": scene, "walls": walls, "beacons": beacons}
    (start,) = _cases.Cases(lambda source: _inputs.scene_of(source, None, None, None), values, []).scenes()
    check_starts({"": start}, None)
    time = start.default_duration() if seconds is None else _inputs.number_of("seconds", seconds)
    count = None if runs is None else _inputs.number_of("runs", runs)

    speeds, outcomes, motion, chosen = _native.discover(start, count, time, thread_count)
    controllers, numbers = np.array(speeds), np.array([number for number, _ in chosen])
    cases = {"run": numbers} | dict(zip(_tables.SPEED_NAMES, controllers[numbers].T, strict=False))
    batch, scenes = _native.Batch(start, time, None, False, False), [scene for _, scene in chosen]
    return Discovery(
        controllers=controllers,
        outcome=np.array(outcomes),
        **dict(zip(_native.motion_names(), np.array(motion).T, strict=True)),
        most_different=_batch.perform(batch, scenes, cases, None, _batch.Recording(), thread_count),
    )
