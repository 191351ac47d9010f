"""Each kernel that a test starts runs this first: what is deprecated today breaks tomorrow."""

import os
import warnings

warnings.simplefilter("error", DeprecationWarning)
warnings.simplefilter("error", PendingDeprecationWarning)
warnings.simplefilter("error", FutureWarning)
warnings.filterwarnings("ignore", "For consistency across implementations")  # ipykernel's own
warnings.filterwarnings("ignore", "There is no current event loop")  # the same, on Python 3.13
warnings.filterwarnings("ignore", "Setting the shape", module="control")  # on NumPy 2.5


def _check_labels():
    import sys
    from pathlib import Path

    from IPython import get_ipython

    sys.path.append(str(Path(os.environ["PYTHONSTARTUP"]).parents[1]))
    from tests.labels import fail_faulty_cells

    fail_faulty_cells(get_ipython())


if ".ipynb::" in os.environ.get("PYTEST_CURRENT_TEST", ""):  # under nbval
    _check_labels()
