"""A map of 100 angles by 100 gains: ``stability_map`` against a loop of python-control.

The peer is given each angle's open loop ready made, so only ``feedback(...).poles()`` is timed.
Our time includes the operating points and their linearisation.

Run with ``python benchmarks/stability_map.py``.
"""

import control
import numpy as np
from timing import seconds

import syncgen as sg

TARGET = 500
SYSTEM = sg.examples.micro_alternator()
ANGLES, GAINS = np.linspace(60, 160, 100), np.geomspace(0.5, 200, 100)


def compare(name: str, regulator: control.TransferFunction) -> None:
    loops = [regulator * sg.alternator_tf(SYSTEM.at_angle(0.8, angle)) for angle in ANGLES]
    theirs = np.zeros((len(ANGLES), len(GAINS)), dtype=bool)

    def peer() -> None:
        for row, column in np.ndindex(theirs.shape):
            theirs[row, column] = control.feedback(loops[row], GAINS[column]).poles().real.max() < 0

    def ours() -> np.ndarray:
        return sg.stability_map(SYSTEM, regulator, 0.8, ANGLES, GAINS)

    peer_time, own_time = seconds(peer, 1), seconds(ours, 200)
    print(
        f"{name:11} python-control {peer_time:.2f} s, stability_map {own_time * 1e3:.2f} ms: "
        f"{peer_time / own_time:.0f} times faster (target {TARGET}); "
        f"{np.sum(ours() != theirs)} of {theirs.size} verdicts differ"
    )


if __name__ == "__main__":
    compare("simple", sg.regulators.simple())
    compare("derivative", sg.regulators.derivative())
