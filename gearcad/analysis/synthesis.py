"""Moved to `gearcad.synthesis`."""

from gearcad.synthesis.search import reversing_load_parameter

__all__ = ["reversing_load_parameter"]
