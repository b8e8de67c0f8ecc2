"""`gearcad rate`: safety factors, life and torque capacity."""

from gearcad.designfile.design import Design
from gearcad.rating.summary import rate_design
from gearcad.rating.twin import beam_theory
from gearcad.results import Data, as_data
from gearcad.trains.rating import rate_train
from gearcad.trains.train import Train


def rate(design: Design | Train, *, finite_elements: bool = True) -> Data:
    """Whether the gears hold: after ISO 6336 for metals, and after VDI 2736 for plastics.

    Parameters
    ----------
    design
        A pair, a planetary set or a train, with a ``[load]``. What it leaves out is assumed, and
        listed under ``assumed``.
    finite_elements
        False compares a root that is not symmetric and rack-cut with its twin by beam theory.
        That is quick, but only an estimate.

    Returns
    -------
    What `gearcad rate --json` prints. ``torque_capacity`` is the highest input torque that
    ``passes``, in the design's unit. Each part has its least ``contact_safety``, ``root_safety``
    and ``life`` in hours. A life that is unlimited or not known is None.

    >>> import gearcad
    >>> design = gearcad.define(
    ...     mesh={"module": 3},
    ...     pinion={"teeth": 25, "face_width": 30, "fillet": "rack"},
    ...     gear={"teeth": 75, "face_width": 30, "fillet": "rack"},
    ...     load={"power": 30, "speed": 1450, "life": 20000},
    ...     material={"name": "case-hardened steel"},
    ... )
    >>> rating = rate(design)
    >>> rating["passes"], rating["limit"]["mode"]
    (True, 'contact')
    """
    solver = None if finite_elements else beam_theory
    if isinstance(design, Train):
        return as_data(rate_train(design, solver))
    return as_data(rate_design(design, solver))
