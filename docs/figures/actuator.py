"""Draw docs/images/actuator.png: the assembly of the template molded-actuator."""

from pathlib import Path

import numpy as np
from matplotlib.image import imsave

import gearcad

ROOT = Path(__file__).parents[2]
COLORS = np.array([[0.62, 0.66, 0.72], [0.95, 0.80, 0.50], [0.55, 0.72, 0.90]])
TILT, PIXELS = np.radians(52), 900


def triangles_in_view(assembly):
    """Corners as across, up and toward the viewer; and each triangle's shaded color."""
    turn = np.array([[1, 0, 0], [0, np.cos(TILT), np.sin(TILT)], [0, -np.sin(TILT), np.cos(TILT)]])
    for child, color in zip(assembly.children, COLORS, strict=True):
        points, faces = child.obj.moved(child.loc).tessellate(0.01, 0.3)
        corners = (np.array([point.toTuple() for point in points]) @ turn.T)[np.array(faces)]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-12)[:, None]
        light = 0.5 + 0.5 * np.clip(normals @ [-0.4, 0.6, 0.7], 0, 1)
        facing = normals[:, 2] > 1e-6
        yield from zip(corners[facing], color * light[facing, None], strict=True)


def main():
    train = gearcad.load(ROOT / "templates" / "molded-actuator.toml")
    triangles = list(triangles_in_view(gearcad.to_cadquery_assembly(train)))
    flat = np.concatenate([corners[:, :2] for corners, _ in triangles])
    low, scale = flat.min(axis=0) - 1, 2 * PIXELS / (np.ptp(flat[:, 0]) + 2)
    width, height = np.ceil((np.ptp(flat, axis=0) + 2) * scale).astype(int) // 2 * 2 + 2
    image, depth = np.ones((height, width, 3)), np.full((height, width), -np.inf)
    for corners, color in triangles:
        xy = (corners[:, :2] - low) * scale
        (left, bottom), (right, top) = xy.min(axis=0).astype(int), xy.max(axis=0).astype(int) + 1
        y, x = np.mgrid[bottom:top, left:right] + 0.5
        weights = np.tensordot(np.linalg.pinv([*xy.T, [1, 1, 1]]), [x, y, np.ones_like(x)], 1)
        z = np.tensordot(corners[:, 2], weights, 1)
        seen = (weights >= 0).all(axis=0) & (z > depth[bottom:top, left:right])
        depth[bottom:top, left:right][seen] = z[seen]
        image[bottom:top, left:right][seen] = color
    smooth = image.reshape(height // 2, 2, width // 2, 2, 3).mean(axis=(1, 3))
    imsave(
        ROOT / "docs" / "images" / "actuator.png",
        smooth,
        origin="lower",
        metadata={"Software": None},
    )


if __name__ == "__main__":
    main()
