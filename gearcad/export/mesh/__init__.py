"""Triangles straight from the contours. OpenCASCADE's mesher makes a hundred times as many."""
