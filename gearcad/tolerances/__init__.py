"""Gears as made and mounted: what tolerances, heat and moisture do to a mesh."""
