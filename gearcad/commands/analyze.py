"""`gearcad analyze`: geometry, mesh and closed-form stresses."""

from gearcad.analysis.summary.whole import summarize
from gearcad.designfile.design import Design
from gearcad.results import Data, as_data
from gearcad.trains.summary import summarize_train
from gearcad.trains.train import Train


def analyze(design: Design | Train) -> Data:
    """Geometry, mesh and closed-form stresses.

    Parameters
    ----------
    design
        Any design, or a train. Stresses need its ``[load]``.

    Returns
    -------
    What `gearcad analyze --json` prints: lengths, forces and stresses in the design's units, and
    angles in degrees. A value that does not apply is None.

    >>> import gearcad
    >>> teeth = {"teeth": 17, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth)
    >>> round(analyze(design)["drive"]["contact_ratio"], 4)
    1.5148
    """
    if isinstance(design, Train):
        return as_data(summarize_train(design))
    return as_data(summarize(design.operation, design.name))
