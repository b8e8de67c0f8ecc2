"""Closed-form analysis and synthesis."""
