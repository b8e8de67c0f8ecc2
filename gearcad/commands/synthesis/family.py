"""Moved to `gearcad.synthesis`."""

from gearcad.synthesis.family import Family, equal_efficiency_family

__all__ = ["Family", "equal_efficiency_family"]
