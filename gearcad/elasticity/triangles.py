"""The slopes and the stiffness of curved six-node triangles.

The shape functions and Gauss points are scikit-fem's. They are applied to all elements at once,
which is several times quicker than its own bases and forms.
"""

import numpy as np
import skfem
from scipy import sparse
from skfem.quadrature import get_quadrature

from gearcad.elasticity.mesh import Mesh
from gearcad.geometry.plane import Reals
from gearcad.loading import Material

_ELEMENT = skfem.ElementTriP2()
_GAUSS_PLACES, _GAUSS_WEIGHTS = get_quadrature(_ELEMENT, 4)


def plane_stiffness(mesh: Mesh, material: Material, free: np.ndarray) -> sparse.csc_matrix:
    """In plane stress, between the X and the Y of each of the `free` nodes in turn."""
    slope_x, slope_y, stretch = _slopes(mesh, _GAUSS_PLACES)
    areas = abs(stretch) * _GAUSS_WEIGHTS

    def integral(rows: Reals, columns: Reals) -> Reals:
        return np.asarray((rows * areas[:, None, :]) @ columns.transpose(0, 2, 1))

    xx, xy, yy = integral(slope_x, slope_x), integral(slope_x, slope_y), integral(slope_y, slope_y)
    ratio = material.poisson_ratio
    shear = (1 - ratio) / 2
    coupling = ratio * xy + shear * xy.transpose(0, 2, 1)
    blocks = xx + shear * yy, coupling, coupling.transpose(0, 2, 1), yy + shear * xx
    return material.elastic_modulus / (1 - ratio**2) * _assembled(mesh, blocks, free)


def slopes_at_nodes(mesh: Mesh) -> tuple[Reals, Reals]:
    """Along X and Y: of each element, for each shape function, at each of its nodes."""
    return _slopes(mesh, _ELEMENT.doflocs.T)[:2]


def _slopes(mesh: Mesh, places: Reals) -> tuple[Reals, Reals, Reals]:
    """The slopes along X and Y by element, shape function and place; and Jacobi's determinant."""
    by_r, by_s = np.stack([_ELEMENT.lbasis(places, index)[1] for index in range(6)], axis=1)
    x, y = mesh.nodes.real[mesh.triangles], mesh.nodes.imag[mesh.triangles]
    x_r, x_s, y_r, y_s = x @ by_r, x @ by_s, y @ by_r, y @ by_s
    stretch = x_r * y_s - x_s * y_r
    slope_x = (y_s / stretch)[:, None] * by_r - (y_r / stretch)[:, None] * by_s
    slope_y = (x_r / stretch)[:, None] * by_s - (x_s / stretch)[:, None] * by_r
    return slope_x, slope_y, stretch


def _assembled(mesh: Mesh, blocks: tuple[Reals, ...], free: np.ndarray) -> sparse.csc_matrix:
    """`blocks` are XX, XY, YX and YY, each by element and by two of its nodes."""
    numbers = np.full(len(mesh.nodes), -1, np.int32)
    numbers[free] = np.arange(len(free))
    nodes = numbers[mesh.triangles]
    rows, columns = np.broadcast_arrays(nodes[:, :, None], nodes[:, None, :])
    kept = (rows >= 0) & (columns >= 0)
    pairs, size = (rows[kept], columns[kept]), (len(free), len(free))
    # Sorting is the slow step, so one complex entry takes both of a row through it.
    xx, xy, yx, yy = blocks
    row_x = sparse.csr_matrix(((xx + 1j * xy)[kept], pairs), size)
    row_y = sparse.csr_matrix(((yx + 1j * yy)[kept], pairs), size)
    squares = np.column_stack([row_x.data, row_y.data]).view(float).reshape(-1, 2, 2)
    matrix = sparse.bsr_matrix((squares, row_x.indices, row_x.indptr))
    # It is symmetric, so its rows serve as its columns.
    return matrix.tocsr().T
