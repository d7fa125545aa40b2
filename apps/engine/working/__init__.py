"""The parts of a hand calculation: expressions, steps, checks and units."""
