"""Recomputes the papers' printed values. `python -m validation` writes docs/validation.md."""
