"""Outlines as tangent arcs and lines, for DXF and G-code."""
