"""Time ``simulate`` against ANDES on a 10 s fault run, at equal accuracy.

Needs the ``benchmark`` dependency group. The case is a round-rotor machine with a fast exciter
that reaches both ceilings. Each program's error is the largest gap in load angle between a run
and the same program's most accurate one. ANDES is timed at several steps; beside each stands the
loosest tolerance at which ``simulate`` is no less accurate. Only ANDES's integration is timed,
not its set-up or power flow, but the whole of ``simulate`` is.
"""

import math
import time

import andes
import numpy as np

import syncgen as sg

MACHINE = sg.Machine(
    xd=1.8, xd1=0.3, xd2=0.23, td01=5.0, td02=0.03,
    xq=1.7, xq1=0.65, xq2=0.23, tq01=1.0, tq02=0.07,
    xl=0.15, h=3.5, frequency=50, convention="classical",
)  # fmt: skip
X_LINE, POWER, DURATION = 0.4, 0.8, 10.0
GAIN, LAG, CEILING = 200.0, 0.02, 6.0
FAULT = sg.Fault(1.0, 1.1, x=0.001)
STEPS = (1 / 30, 0.01, 0.005, 0.002)  # s; the first is ANDES's default
FINEST_STEP = 0.0005
TOLERANCES = [10.0**-n for n in range(4, 11)]
REPEATS = 3

Run = tuple[np.ndarray, np.ndarray, float]  # times, load angles in degrees, CPU seconds


def run_andes(step: float) -> Run:
    m = MACHINE
    case = andes.System(default_config=True, no_output=True)
    case.config.freq = m.frequency
    for bus in (1, 2):
        case.add("Bus", {"idx": bus})
    case.add("Line", {"bus1": 1, "bus2": 2, "r": 0, "x": X_LINE, "fn": m.frequency})
    case.add("PV", {"idx": 1, "bus": 1, "p0": POWER, "v0": 1})
    case.add("Slack", {"idx": 2, "bus": 2, "v0": 1, "a0": 0})
    case.add("GENROU", {
        "idx": 1, "bus": 1, "gen": 1, "fn": m.frequency, "M": 2 * m.h, "xl": m.xl,
        "xd": m.xd, "xd1": m.xd1, "xd2": m.xd2, "Td10": m.td01, "Td20": m.td02,
        "xq": m.xq, "xq1": m.xq1, "xq2": m.xq2, "Tq10": m.tq01, "Tq20": m.tq02,
    })  # fmt: skip
    exciter = {"TATB": 1, "TB": 1, "K": GAIN, "TE": LAG, "EMIN": -CEILING, "EMAX": CEILING}
    case.add("SEXS", {"syn": 1, **exciter})
    case.add("Fault", {"bus": 1, "tf": FAULT.start, "tc": FAULT.end, "xf": FAULT.x})
    case.setup()
    case.PFlow.run()
    settings = case.TDS.config
    settings.tf, settings.tstep, settings.no_tqdm, settings.criteria = DURATION, step, 1, 0
    settings.tol = 1e-8 if step == FINEST_STEP else settings.tol
    case.TDS.init()
    start = time.process_time()
    if not case.TDS.run():
        raise RuntimeError(f"ANDES did not finish with a step of {step:g} s.")
    seconds = time.process_time() - start
    return np.array(case.dae.ts.t), np.degrees(case.dae.ts.x[:, case.GENROU.delta.a[0]]), seconds


def run_ours(t: np.ndarray, tolerance: float) -> Run:
    start = time.process_time()
    point = sg.InfiniteBus(MACHINE, x_line=X_LINE).at_voltage(POWER, 1.0)
    options = {"ceiling": (-CEILING, CEILING), "tolerance": tolerance}
    run = sg.simulate(point, t, sg.regulators.delay(LAG), GAIN, [FAULT], **options)
    return t, run.delta_deg, time.process_time() - start


def error(run: Run, finest: Run) -> float:
    return float(np.abs(run[1] - np.interp(run[0], *finest[:2])).max())


def main() -> None:
    andes.config_logger(stream_level=40)
    theirs_finest = run_andes(FINEST_STEP)
    ours_finest = run_ours(theirs_finest[0], 1e-12)
    print(f"The most accurate runs of the two differ by {error(theirs_finest, ours_finest):.4f}°.")
    print("ANDES: step (s)  error (°)  CPU (s) | simulate: tolerance  error (°)  CPU (s) | ratio")
    least = math.inf
    for step in STEPS:
        theirs = min((run_andes(step) for _ in range(REPEATS)), key=lambda run: run[2])
        t, allowed = theirs[0], error(theirs, theirs_finest)
        tolerance = next(x for x in TOLERANCES if error(run_ours(t, x), ours_finest) <= allowed)
        ours = min((run_ours(t, tolerance) for _ in range(REPEATS)), key=lambda run: run[2])
        least = min(least, theirs[2] / ours[2])
        print(
            f"{step:15.4f}  {allowed:9.4f}  {theirs[2]:7.3f} | {tolerance:19.0e}  "
            f"{error(ours, ours_finest):9.4f}  {ours[2]:7.3f} | {theirs[2] / ours[2]:5.1f}"
        )
    print(f"simulate is at least {least:.1f} times as fast as ANDES {andes.__version__}.")


if __name__ == "__main__":
    main()
