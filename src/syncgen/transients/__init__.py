"""Transients: the open-circuit response, short circuits and large swings."""

from syncgen.transients._areas import (
    ClassicalCurve,
    EqualAreas,
    critical_clearing_time,
    equal_areas,
)
from syncgen.transients._events import (
    CloseBreaker,
    Fault,
    LineChange,
    OpenBreaker,
    Ramp,
    Sine,
    Step,
)
from syncgen.transients._feedback import Feedback
from syncgen.transients._modes import Modes, modes
from syncgen.transients._resistive import LoadResponse, ResistiveLoad, build_up_and_short
from syncgen.transients._swing import Swing, simulate

__all__ = [
    "ClassicalCurve",
    "CloseBreaker",
    "EqualAreas",
    "Fault",
    "Feedback",
    "LineChange",
    "LoadResponse",
    "Modes",
    "OpenBreaker",
    "Ramp",
    "ResistiveLoad",
    "Sine",
    "Step",
    "Swing",
    "build_up_and_short",
    "critical_clearing_time",
    "equal_areas",
    "modes",
    "simulate",
]
