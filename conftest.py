"""Settings for every test, the notebooks' included."""

import os
from pathlib import Path

os.environ["PYTHONSTARTUP"] = str(Path(__file__).parent / "tests" / "strict_kernel.py")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
