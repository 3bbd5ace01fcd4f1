"""The peer RobotSwarmSimulator (`swarmsim`), with the TurboPi swarm of the scene `turbopi-mill`.

`python swarmsim_mills.py RUNS SECONDS` prints the seconds that the runs take, and their median circliness at the end.
The measures are taken once in each simulated second, as Huddle's history takes them.
"""

import math
import os
import sys
import time

os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"

import numpy as np
from swarmsim import metrics
from swarmsim.agent.control.BinaryController import BinaryController
from swarmsim.agent.MazeAgent import MazeAgent, MazeAgentConfig
from swarmsim.sensors.BinaryFOVSensor import BinaryFOVSensor
from swarmsim.world.RectangularWorld import RectangularWorld, RectangularWorldConfig

ROBOTS, RADIUS, CONE, RANGE, SPEED, TURN_RATE, TICK = 6, 0.1, 0.9, 1.0, 0.276, 0.602, 0.025
FLOOR, START_SQUARE = 20.0, 1.2


def circliness_of_run(seed: int, seconds: int) -> float:
    world = RectangularWorld(RectangularWorldConfig(size=(FLOOR, FLOOR), time_step=TICK))
    random = np.random.default_rng(seed)
    for _ in range(ROBOTS):
        position, heading = FLOOR / 2 + START_SQUARE * random.random(2), math.tau * random.random()
        agent = MazeAgent(MazeAgentConfig(position=position, angle=heading, agent_radius=RADIUS, collides=True), world)
        agent.sensors.append(BinaryFOVSensor(agent, theta=CONE / 2, distance=RANGE))
        agent.controller = BinaryController((SPEED, -TURN_RATE), (SPEED, TURN_RATE), agent)
        world.add_agent(agent)
    # Its angular momentum and group rotation are left out, because they fail with NumPy 2.5.
    measures = [
        metrics.Circliness(avg_history_max=1),
        metrics.AverageSpeedBehavior(),
        metrics.ScatterBehavior(),
        metrics.RadialVarianceMetric(),
    ]
    for measure in measures:
        world.add_metric(measure, add_to_world=False)
    for _ in range(seconds):
        for _ in range(round(1 / TICK)):
            world.step()
        for measure in measures:
            measure.calculate()
    return float(measures[0].value)


def main() -> None:
    runs, seconds = (int(word) for word in sys.argv[1:])
    began = time.perf_counter()
    circliness = [circliness_of_run(seed, seconds) for seed in range(runs)]
    print(time.perf_counter() - began, np.median(circliness))


if __name__ == "__main__":
    main()
