"""Recomputes the papers' printed values. `python -m docs.validation` writes docs/validation.md."""
