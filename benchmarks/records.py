"""Time ``read_record`` against ``numpy.loadtxt`` on one and on ten million rows."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import syncgen as sg


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def write_record(path: Path, millions: int) -> None:
    currents = np.random.default_rng(0).normal(size=(1000, 3))
    rows = [f"{k:03d},{a:.4f},{b:.4f},{c:.4f}\n" for k, (a, b, c) in enumerate(currents)]
    with path.open("w", encoding="utf-8") as stream:
        stream.write("Time (ms),ia,ib,ic\n")
        for millisecond in range(1000 * millions):
            stream.write(f"{millisecond}.".join(["", *rows]))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record.csv"
        for millions in (1, 10):
            write_record(path, millions)
            ours = cpu_seconds(partial(sg.read_record, path))
            peer = cpu_seconds(partial(np.loadtxt, path, delimiter=",", skiprows=1))
            print(
                f"{millions:2d} million rows, {path.stat().st_size / 1e6:3.0f} MB: read_record "
                f"{ours:.2f} s, numpy.loadtxt {peer:.2f} s, ratio {ours / peer:.2f}"
            )


if __name__ == "__main__":
    main()
