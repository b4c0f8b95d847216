"""Readings to lives: lune geometry, wear paths, the fan check, suspect readings."""
