"""Simulated readings for assignments 2 and 5."""

import math
from dataclasses import dataclass

import numpy as np

from syncgen._checks import Complexes, Floats
from syncgen.course._draws import Case, Dice
from syncgen.machine import Bases
from syncgen.stability import alternator_tf, regulators, stable_gains
from syncgen.steady import InfiniteBus, OperatingPoint

_TEST_FREQUENCIES = np.append(np.geomspace(1e-4, 0.1, 150, False), np.geomspace(0.1, 30, 750))


@dataclass(frozen=True)
class Circuit(Case):
    """A d-axis circuit, per unit, in which the rotor windings share the extra leakage ``xc``."""

    xl: float
    xmd: float
    xc: float
    xfd: float
    rfd: float
    xkd: float
    rkd: float
    frequency: float


@dataclass(frozen=True, eq=False)
class Bench(Case):
    """Readings from a maker's test bay. Assignment 2 describes each attribute."""

    bases: Bases
    logger_angle: Floats
    logger_currents: Floats
    shaft_deg: Floats
    self_mh: Floats
    mutual_mh: Floats
    circuit: Circuit


def bench(student_id: str) -> Bench:
    """A student's data for assignment 2."""
    dice = Dice(student_id, "bench")
    machine = dice.machine(salient=True)
    poles = dice.pick([6, 8, 10, 12])
    bases = dice.bases(machine.frequency, [poles])

    logger_angle = dice.between(0.5, 6) + math.tau * np.linspace(0, dice.between(2.2, 2.45), 240)
    sizes = {0: 0.8, -1: 0.05, -2: 0.1, -6: 0.04, 6: 0.025}
    vector = sum(
        dice.between(0.7, 1.3, size) * np.exp(1j * (order * logger_angle + dice.between(0, 6.28)))
        for order, size in sizes.items()
    )
    zero = dice.between(0.02, 0.05) * np.cos(3 * logger_angle + dice.between(0, 6.28))

    shaft_deg = np.sort(dice.noisy(np.linspace(0, 530 / poles, 19), 8 / poles)).round(2)
    twice = poles * np.radians(shaft_deg) + dice.between(0.5, 5.8)
    mean, ripple = (machine.xd + machine.xq) / 2, (machine.xd - machine.xq) / 3
    x0, millihenries = dice.between(0.07, 0.13), 1000 * bases.inductance
    own = (2 * mean + x0) / 3 + ripple * np.cos(twice)
    mutual = (x0 - mean) / 3 + ripple * np.cos(twice - math.tau / 3)

    circuit = Circuit(
        xl=machine.xl, xmd=round(machine.xd - machine.xl, 3), xc=dice.between(-0.06, -0.03),
        xfd=dice.between(0.2, 0.28), rfd=dice.between(0.0005, 0.0008),
        xkd=dice.between(0.16, 0.24), rkd=dice.between(0.015, 0.025), frequency=machine.frequency,
    )  # fmt: skip
    return Bench(
        bases=bases,
        logger_angle=logger_angle,
        logger_currents=dice.noisy(np.array([np.real(vector), np.imag(vector), zero]), 0.001),
        shaft_deg=shaft_deg,
        self_mh=millihenries * dice.noisy(own, 0.0003),
        mutual_mh=millihenries * dice.noisy(mutual, 0.0003),
        circuit=circuit,
    )


@dataclass(frozen=True, eq=False)
class LoopTest(Case):
    """The ``response`` of v_t to v_ref at each ``frequency`` (Hz), with a simple regulator."""

    gain: float
    frequency: Floats
    response: Complexes


def loop_test(student_id: str) -> LoopTest:
    """A student's data for assignment 5."""
    return measure_loop(*point_under_test(student_id))


def point_under_test(student_id: str) -> tuple[OperatingPoint, float]:
    """A point in the region of artificial stability, and a gain well inside its window."""
    dice = Dice(student_id, "loop test")
    while True:  # about one draw in ten has too narrow a window
        system = InfiniteBus(dice.machine(salient=False), x_line=dice.between(0.3, 0.5))
        point = system.at_angle(dice.between(0.7, 0.9), dice.between(100, 112))
        low, high = [*stable_gains(point, regulators.simple()), (0, 0)][0]
        if 0 < 3 * low < high < 100:
            return point, float(f"{math.sqrt(low * high):.2g}")


def measure_loop(point: OperatingPoint, gain: float) -> LoopTest:
    loop = gain * alternator_tf(point)(1j * math.tau * _TEST_FREQUENCIES)
    return LoopTest(gain, _TEST_FREQUENCIES.copy(), loop / (1 + loop))
