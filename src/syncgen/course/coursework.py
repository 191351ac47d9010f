"""What the assignments import: each student's data, and checks that give hints.

The same id always gives the same data, on any computer.
"""

from syncgen.course._cases import duty, specification, station
from syncgen.course._hints import check, fingerprint
from syncgen.course._mystery import records
from syncgen.course._readings import bench, loop_test

__all__ = [
    "bench",
    "check",
    "duty",
    "fingerprint",
    "loop_test",
    "records",
    "specification",
    "station",
]
