"""Draws docs/images/contact-pattern.png."""

from pathlib import Path

import gearcad
from gearcad import plots

DOCS = Path(__file__).parents[1]

design = gearcad.load(DOCS.parent / "templates" / "helical-pair.toml")
design = design.replace(load={"misalignment": 0.02}, pinion={"crowning": 0.008})
plots.contact_pattern(design).savefig(DOCS / "images" / "contact-pattern.png", dpi=100)
