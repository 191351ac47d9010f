"""The standard tests: simulate one, and identify parameters from its readings."""
