"""A test bench for one device: its blocks at nine frequencies, and its response to held signals."""

import numpy as np
from scipy.integrate import solve_ivp

from syncgen import controls as c

s = 1j * np.logspace(-2, 2, 9)


def lag(t):
    return 1 / (1 + s * t)


def lead(a, b):
    return (1 + s * a) * lag(b)


def wash(t):
    return s * t * lag(t)


def closed(forward, back):
    return forward / (1 + forward * back)


def signals(v_t=1.0, power=0.8, reactive=0.2, i_fd=2.0, speed=1.0):
    return c.Signals(v_t, np.hypot(power, reactive) / v_t, power, reactive, speed, i_fd)


def respond(device, rest, output, held, duration, x=None):
    start, reference = device.start(rest, output)
    run = solve_ivp(
        lambda _, x: device.evaluate(x.tolist(), held, reference)[1],
        (0, duration), x or start, "LSODA", rtol=1e-8, atol=1e-10,
    )  # fmt: skip
    assert run.nfev < 3000
    x = run.y[:, -1].tolist()
    return device.evaluate(x, held, reference)[0], x
