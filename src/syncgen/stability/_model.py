"""The linearised machine and its regulator as one state-space system."""

import control
import numpy as np

from syncgen._transfer import loop_gain, realisation
from syncgen.stability._linear import INPUTS, OUTPUTS, linearise_point
from syncgen.steady import OperatingPoint


def linear_model(
    point: OperatingPoint,
    regulator: control.TransferFunction | None = None,
    gain: float | None = None,
    *,
    stator_transients: bool = False,
) -> control.StateSpace:
    """Small changes about a steady state, as a system with named inputs and outputs.

    The inputs are ``"e_fd"`` and ``"torque_m"``, the shaft torque. The outputs are ``"v_t"``,
    ``"delta"`` (radians), ``"speed"``, ``"torque_e"``, ``"i_d"`` and ``"i_q"``, per unit. With a
    regulator, the input ``"v_ref"`` replaces ``"e_fd"``, which becomes an output. Pick one path
    as in ``model["delta", "torque_m"]``.
    """
    models = linearise_point(point, stator_transients)
    a, b, c, d = models.a[0], models.b[0], models.c[0], models.d[0]
    gain = loop_gain(regulator, gain)
    if regulator is None:
        return control.ss(a, b, c, d, inputs=list(INPUTS), outputs=list(OUTPUTS))
    exciter = gain * realisation(regulator)
    plant = control.ss(a, b, np.vstack([c, 0 * c[0]]), np.vstack([d, [1, 0]]))
    forward = plant * control.append(exciter, control.ss([], [], [], 1))
    sensor = np.zeros((len(INPUTS), len(OUTPUTS) + 1))
    sensor[0, OUTPUTS.index("v_t")] = 1
    closed = control.feedback(forward, sensor)
    return control.ss(closed, inputs=["v_ref", "torque_m"], outputs=[*OUTPUTS, "e_fd"])
