"""The data that a student is given to work from. All of it is invented, but plausible."""

from dataclasses import dataclass, replace

from syncgen.course._draws import Case, Dice
from syncgen.machine import Bases, Machine


@dataclass(frozen=True)
class Station(Case):
    """A hydro generator, its transformer and two lines. Assignment 1 describes each attribute."""

    machine: Machine
    rating_mva: float
    power_factor: float
    power: float
    transformer_mva: float
    transformer_percent: float
    taps: tuple[float, ...]
    grid_kv: float
    line_ohms: float


def station(student_id: str) -> Station:
    """A student's data for assignment 1."""
    dice = Dice(student_id, "station")
    drawn = dice.machine(salient=True)
    rating, grid_kv = dice.pick(range(60, 255, 5)), dice.pick([132, 220, 275])
    power_factor = dice.pick([0.85, 0.9])
    return Station(
        machine=Machine(xd=drawn.xd, xq=drawn.xq, xl=drawn.xl, frequency=drawn.frequency),
        rating_mva=rating,
        power_factor=power_factor,
        power=dice.between(0.85, 0.97, power_factor),
        transformer_mva=dice.between(1.1, 1.3, rating),
        transformer_percent=dice.between(10, 14),
        taps=(0.95, 0.975, 1.0, 1.025, 1.05, 1.075),
        grid_kv=grid_kv,
        line_ohms=dice.between(0.1, 0.26, grid_kv**2 / rating),
    )


@dataclass(frozen=True)
class Duty(Case):
    """A turbine generator and its circuit breaker. Assignment 3 describes each attribute."""

    machine: Machine
    bases: Bases
    voltage: float
    parting_time: float
    clearing_time: float
    making_ka: float
    reactor_quality: float


def duty(student_id: str) -> Duty:
    """A student's data for assignment 3."""
    dice = Dice(student_id, "duty")
    machine = dice.machine(salient=False)
    bases = dice.bases(machine.frequency, poles=[2])
    return Duty(
        machine=machine,
        bases=bases,
        voltage=dice.pick([1.03, 1.04, 1.05]),
        parting_time=dice.pick([0.045, 0.05, 0.055, 0.06]),
        clearing_time=dice.pick([0.08, 0.1, 0.12]),
        making_ka=dice.between(5.5, 6.5, bases.peak_current / 1000),
        reactor_quality=dice.pick(range(40, 90, 10)),
    )


@dataclass(frozen=True)
class Specification(Case):
    """A turbine generator and what its regulator must do. Assignment 6 describes each attribute."""

    machine: Machine
    conditions: tuple[tuple[float, float], ...]
    exciter_lag: float
    sensor_lag: float
    washout: float
    regulation: float
    damping: float
    noise_gain: float


def specification(student_id: str) -> Specification:
    """A student's data for assignment 6."""
    dice = Dice(student_id, "specification")
    machine = dice.machine(salient=False)
    strong, weak, full = dice.between(0.2, 0.3), dice.between(0.6, 0.7), dice.between(0.85, 0.95)
    return Specification(
        machine=replace(machine, tq02=dice.between(0.05, 0.08)),
        conditions=((0.5, strong), (full, strong), (0.5, weak), (full, weak)),
        exciter_lag=dice.between(0.02, 0.04),
        sensor_lag=dice.between(0.01, 0.02),
        washout=dice.pick([3.0, 5.0]),
        regulation=dice.between(0.008, 0.012),
        damping=0.15,
        noise_gain=dice.pick([100, 120, 150]),
    )
