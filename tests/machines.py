"""Random but plausible machines, systems and regulators, for the property tests."""

import control

import syncgen as sg


def random_machine(rng, **changes):
    """Any convention, either frequency and any set of dampers; ``changes`` override the draw."""
    xd, xd1 = rng.uniform(0.9, 2.3), rng.uniform(0.2, 0.45)
    xd2 = xd1 * rng.uniform(0.6, 0.9)
    xq = xd * rng.uniform(0.6, 0.98)
    xq2 = xd2 * rng.uniform(1.0, 1.1)
    values = {
        "xd": xd,
        "xq": xq,
        "xl": xd2 * rng.uniform(0.4, 0.85),
        "ra": rng.uniform(0.001, 0.02),
        "h": rng.uniform(2, 8),
        "frequency": rng.choice([50, 60]).item(),
        "xd1": xd1,
        "td01": rng.uniform(3, 10),
        "convention": rng.choice(["exact", "ratio", "classical"]).item(),
    }
    if rng.random() < 0.75:
        values |= {"xd2": xd2, "td02": rng.uniform(0.02, 0.06)}
    q_dampers = rng.integers(3)
    if q_dampers > 0:
        values |= {"xq2": xq2, "tq02": rng.uniform(0.03, 0.09)}
    if q_dampers > 1:
        values |= {"xq1": xq2 + (xq - xq2) * rng.uniform(0.2, 0.5), "tq01": rng.uniform(0.8, 2)}
    return sg.Machine(**values | changes)


def random_system(rng, **changes):
    """``changes`` go to the machine."""
    x_line = rng.uniform(0.1, 0.6)
    return sg.InfiniteBus(
        random_machine(rng, **changes),
        x_line=x_line,
        r_line=x_line * rng.uniform(0, 0.15),
        voltage=rng.uniform(0.95, 1.05),
    )


def random_regulator(rng):
    lead, lag, fast = rng.uniform(0.1, 2), rng.uniform(0.1, 2), rng.uniform(0.01, 0.05)
    kinds = [
        sg.regulators.simple(),
        sg.regulators.delay(lag),
        sg.regulators.integrator(lead, lag),
        sg.regulators.derivative(),
        control.tf([lead, 1], [lag * fast, lag + fast, 1]),
    ]
    return kinds[rng.integers(len(kinds))]
