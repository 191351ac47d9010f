"""One operating point with its eigenvalues, from the data sheet: syncgen against TOPS.

Each side starts from the parameters, and builds its machine, finds the steady state and
linearises. TOPS has no infinite bus, so a very large machine stands in for it. Its machine
equations are a simplified form of the circuit's, so the swing modes agree only roughly.

Needs the ``benchmark`` group. Run with ``python benchmarks/operating_point.py``.
"""

import numpy as np
from timing import seconds
from tops.dynamic import PowerSystemModel
from tops.modal_analysis import PowerSystemModelLinearization

import syncgen as sg

TARGET, POWER, X_LINE, RATING = 20, 0.8, 0.4, 100.0
SHEET = {
    "h": 3.5, "xd": 1.8, "xq": 1.7, "xd1": 0.3, "xq1": 0.65, "xd2": 0.23, "xq2": 0.23,
    "td01": 5.0, "tq01": 1.0, "td02": 0.03, "tq02": 0.07,
}  # fmt: skip
TOPS_NAMES = "H X_d X_q X_d_t X_q_t X_d_st X_q_st T_d0_t T_q0_t T_d0_st T_q0_st"


def ours() -> np.ndarray:
    machine = sg.Machine(**SHEET, xl=0.15, frequency=50, convention="classical")
    return sg.eigenvalues(sg.InfiniteBus(machine, X_LINE).at_voltage(POWER, v_t=1))


def peer() -> np.ndarray:
    generators = [
        ["name", "bus", "S_n", "V_n", "P", "V", "D", *TOPS_NAMES.split()],
        ["G", "A", RATING, 20, POWER * RATING, 1, 0, *SHEET.values()],
        ["BUS", "B", 1e6 * RATING, 20, 0, 1, 0, *SHEET.values()],
    ]
    line = {"name": "L", "from_bus": "A", "to_bus": "B", "length": 1, "S_n": RATING, "V_n": 20}
    line |= {"unit": "p.u.", "R": 0, "X": X_LINE, "B": 0}
    system = PowerSystemModel(
        model={
            "base_mva": RATING,
            "f": 50,
            "slack_bus": "B",
            "buses": [["name", "V_n"], ["A", 20], ["B", 20]],
            "lines": [list(line), list(line.values())],
            "generators": {"GEN": generators},
        }
    )
    system.init_dyn_sim()
    linear = PowerSystemModelLinearization(system)
    linear.linearize()
    return np.linalg.eigvals(linear.a)


if __name__ == "__main__":
    for name, roots in (("syncgen", ours()), ("TOPS", peer())):
        print(f"{name:8} swing mode {roots[roots.imag.argmax()]:.3f} 1/s")
    peer_time, own_time = seconds(peer, 100), seconds(ours, 2000)
    print(
        f"TOPS {peer_time * 1e3:.1f} ms, syncgen {own_time * 1e3:.2f} ms: "
        f"{peer_time / own_time:.0f} times faster (target {TARGET})"
    )
