"""The comparison that docs/validation.md reports."""

import numpy as np


def largest_error(name, ours, theirs):
    """Printed too, for ``pytest -m reference -rP``."""
    error = np.abs(np.subtract(ours, theirs)).max()
    print(f"{name}: largest error {error:.2g}, of a peak of {np.abs(theirs).max():.3g}")
    return error
