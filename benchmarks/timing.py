"""Timing that the benchmarks share."""

import time
from collections.abc import Callable


def seconds(solve: Callable[[], object], repeats: int) -> float:
    """Mean processor time of one call."""
    began = time.process_time()
    for _ in range(repeats):
        solve()
    return (time.process_time() - began) / repeats
