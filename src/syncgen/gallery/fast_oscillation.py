"""The oscillation at 17 Hz on the 1965 rig, and its suspects: chapter 21."""

import control
import matplotlib.pyplot as plt
import numpy as np

from syncgen import figures, stability, transients
from syncgen.examples import measuring_filter
from syncgen.figures import GREY, INK, ORANGE, note
from syncgen.gallery._rig import CEILING, DERIVATIVE, RIG, point_at


def _suspects() -> dict[str, tuple[control.TransferFunction, bool]]:
    filtered = DERIVATIVE * measuring_filter()
    return {
        "neither": (DERIVATIVE, False),
        "stator transients": (DERIVATIVE, True),
        "filter": (filtered, False),
        "both": (filtered, True),
    }


def loop_response() -> None:
    """The gain and phase of the derivative regulator's loop at 50°, from 5 to 45 Hz."""
    frequency = np.linspace(5, 45, 300)
    figure, (size, phase) = plt.subplots(1, 2)
    for n, (name, (regulator, stator)) in enumerate(_suspects().items()):
        loop = (regulator * stability.alternator_tf(point_at(50), stator))(2j * np.pi * frequency)
        size.plot(frequency, 1 / np.abs(loop), label=name, **figures.pen(n))
        phase.plot(frequency, np.degrees(np.unwrap(np.angle(loop))), **figures.pen(n))
    phase.axhline(-180, color=INK, linewidth=0.9)
    size.set(ylabel=r"Gain for unit loop gain, $1/|RH|$", ylim=(0, 300))
    phase.set(ylabel="Phase of $RH$ (degrees)", yticks=range(-270, 1, 90), ylim=(-280, 0))
    for ax in (size, phase):
        ax.axvline(17, color=GREY, linewidth=0.9)
        ax.set_xlabel("Frequency (Hz)")
    note(phase, "17 Hz", (17, -10), (3, 0), color=GREY)
    figure.legend(loc="outside lower center", ncols=4)


def growth() -> None:
    """The fast oscillation growing until the limiter holds it, at 50° and K = 100."""
    t, point = np.linspace(0, 1.4, 2801), point_at(50)
    events = [transients.Step(0, "v_ref", 2e-5)]
    run = transients.simulate(point, t, DERIVATIVE, 100, events, sensor=measuring_filter(), **RIG)
    field, voltage = plt.subplots(2, sharex=True)[1]
    field.plot(t, run.e_fd, linewidth=1)
    field.axhline(CEILING, color=GREY, linestyle=":")
    note(field, "ceiling", (0, CEILING), (3, -3), color=GREY)
    field.set_ylabel("$e_{fd}$ (pu)")
    voltage.plot(t, 100 * (run.v_t / point.v_t - 1), color=ORANGE, linewidth=1)
    voltage.set(xlabel="Time (s)", ylabel=r"$\Delta v_t$ (%)")
