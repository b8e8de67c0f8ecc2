"""Moved to `gearcad.synthesis`."""
