"""Factors of sparse stiffness matrices. They are positive definite, so they need no pivoting."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from gearcad.elasticity.mesh import SIDES, Mesh

_FEWEST_NEIGHBORS_FIRST = "MMD_AT_PLUS_A"


def factorize(matrix: sparse.spmatrix) -> SuperLU:
    return _factors(matrix, _FEWEST_NEIGHBORS_FIRST, None)


def factorize_plane(matrix: sparse.spmatrix) -> SuperLU:
    """For nodes that are in `elimination_order` already.

    Plane models are too sparse to gain from working on several columns at once.
    """
    return _factors(matrix, "NATURAL", 1)


def elimination_order(mesh: Mesh) -> np.ndarray:
    """The free nodes, so that the factors stay sparse.

    Only the corners are ordered, an eighth of the freedoms. The middle of a side goes just before
    the first of its ends.
    """
    starts, ends = mesh.triangles[:, SIDES[:, 0]], mesh.triangles[:, SIDES[:, 1]]
    count = ends.max() + 1
    links = sparse.coo_matrix((np.ones(ends.size), (starts.ravel(), ends.ravel())), (count, count))
    # SuperLU only orders what it factorizes, so the diagonal must outweigh the rest.
    pattern = links + links.T + ends.size * sparse.identity(count)
    turns = np.empty(len(mesh.nodes))
    turns[:count] = _factors(pattern, _FEWEST_NEIGHBORS_FIRST, 1).perm_c
    turns[mesh.triangles[:, 3:]] = np.minimum(turns[starts], turns[ends]) - 0.5
    order = np.argsort(turns, kind="stable")
    return np.asarray(order[mesh.free_nodes[order]])


def _factors(matrix: sparse.spmatrix, order: str, panel: int | None) -> SuperLU:
    return splu(
        matrix.tocsc(),
        permc_spec=order,
        diag_pivot_thresh=0.0,
        relax=panel,
        panel_size=panel,
        options={"SymmetricMode": True},
    )
