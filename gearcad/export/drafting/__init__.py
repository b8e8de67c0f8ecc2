"""Dimensioned drawings. A `Sheet` is laid out once, and written as DXF or as PDF."""
