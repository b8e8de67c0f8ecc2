"""Moved to `gearcad.synthesis`."""

from gearcad.synthesis.area import Constant, area_of_existence, pitch_factor_area

__all__ = ["Constant", "area_of_existence", "pitch_factor_area"]
