"""Draws docs/images/bodies.png: the pair of docs/bodies.md, as OpenCASCADE meshes its solids."""

import re
import tomllib
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import PolyCollection

import gearcad

DOCS = Path(__file__).parents[1]
TOWARD_EYE = np.array([0.25, -0.62, 0.74])
LIGHT = np.array([-0.3, -0.5, 0.81])


def draw(axes, solids, colors):
    """By the painter's method."""
    right = np.cross([0, 0, 1], TOWARD_EYE)
    right /= np.linalg.norm(right)
    view = np.array([right, np.cross(TOWARD_EYE, right), TOWARD_EYE]).T
    seen, shades = [], []
    for solid, color in zip(solids, colors, strict=True):
        vertices, triangles = solid.tessellate(0.02, 0.3)
        corners = split(np.array([each.toTuple() for each in vertices])[np.array(triangles)])
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
        facing = normals @ TOWARD_EYE > 0
        seen.append(corners[facing] @ view)
        shades.append(np.outer(0.62 + 0.38 * normals[facing] @ LIGHT, color))
    seen, shades = np.concatenate(seen), np.concatenate(shades)
    order = np.argsort(seen[..., 2].mean(axis=1))
    faces = PolyCollection(seen[order, :, :2], color=shades[order], linewidth=0.3)
    axes.add_collection(faces)
    axes.autoscale()
    axes.set_aspect("equal")
    axes.axis("off")


def split(corners, longest=0.6):
    """Small triangles sort rightly by their depth."""
    done = []
    while len(corners):
        sides = np.linalg.norm(corners - np.roll(corners, -1, axis=1), axis=2)
        is_small = sides.max(axis=1) < longest
        done.append(corners[is_small])
        first = sides[~is_small].argmax(axis=1)
        a, b, c = (corners[~is_small][np.arange(len(first)), (first + k) % 3] for k in range(3))
        middle = (a + b) / 2
        corners = np.concatenate([np.stack([a, middle, c], 1), np.stack([middle, b, c], 1)])
    return np.concatenate(done)


if __name__ == "__main__":
    source = re.search(r"```toml\n(.*?)```", (DOCS / "bodies.md").read_text(), re.DOTALL)[1]
    assembly = gearcad.to_cadquery_assembly(gearcad.define(**tomllib.loads(source)))
    figure, axes = plt.subplots(figsize=(8, 5))
    placed = [each.obj.moved(each.loc) for each in assembly.children]
    draw(axes, placed, [(0.95, 0.72, 0.38), (0.62, 0.75, 0.9)])
    figure.savefig(DOCS / "images" / "bodies.png", dpi=110, bbox_inches="tight")
