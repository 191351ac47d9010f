"""Transients: the open-circuit response, short circuits and large swings."""
