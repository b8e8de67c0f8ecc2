"""Moved to `gearcad.synthesis`."""

from gearcad.synthesis.solve import solve

__all__ = ["solve"]
