"""Solids from faces, through OpenCASCADE and without booleans. Import after `load_cadquery`."""
