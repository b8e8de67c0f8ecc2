"""Numerical elasticity: root stress, the fillet optimizer and loaded contact."""
