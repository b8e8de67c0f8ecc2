"""Stages in a row: their loads and rotations, their places, and the results of the whole."""
