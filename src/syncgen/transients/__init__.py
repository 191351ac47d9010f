"""Transients: the open-circuit response, short circuits and large swings."""

from syncgen.transients._modes import Modes, modes
from syncgen.transients._resistive import LoadResponse, ResistiveLoad, build_up_and_short

__all__ = ["LoadResponse", "Modes", "ResistiveLoad", "build_up_and_short", "modes"]
