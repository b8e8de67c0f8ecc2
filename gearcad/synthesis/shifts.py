"""Profile shifts that put standard teeth in mesh behind the pitch point, or in front of it."""

from gearcad.analysis.limits import LEAST_CONTACT_RATIO, LEAST_TIP_THICKNESS
from gearcad.analysis.mesh import Meshing, meshing
from gearcad.designfile.design import Tables, merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import center_distance
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.resolve.blank_pair import BlankPair

_MARGIN = 0.02
"""In modules: how far the short tip stays inside its pitch circle."""
_SEPARATIONS = sorted((step / 10 for step in range(-20, 21)), key=abs)
"""In modules, from the standard center distance outward."""


def shifted_teeth(tables: Tables, blanks: BlankPair, wanted: Meshing) -> Tables:
    """At the center distance given, or else at the one nearest the standard that works."""
    is_fixed = "center_distance" in tables["mesh"]
    trials = [blanks] if is_fixed else [blanks.at(step * blanks.module) for step in _SEPARATIONS]
    faults = []
    for trial in trials:
        changes = _shifts(trial, wanted, is_fixed)
        try:
            gears = resolve(read_spec(merge_tables(tables, changes | {"target": None})))
        except DesignError as error:
            faults.append(str(error))
            continue
        (pair,), parts = gears.pairs, gears.parts.values()
        ratio = pair.total_contact_ratio(Side.DRIVE)
        if min(part.tip_thickness / part.module for part in parts) < LEAST_TIP_THICKNESS - 1e-9:
            faults.append(f"a tip would be thinner than {LEAST_TIP_THICKNESS} modules")
        elif ratio < LEAST_CONTACT_RATIO or meshing(pair.drive) is not wanted:
            faults.append(f"the contact ratio would be {ratio:.3f}, under {LEAST_CONTACT_RATIO}")
        else:
            return changes
    raise DesignError(
        "target.meshing",
        f"cannot be reached by shifting standard teeth: {faults[0]}",
        advice=("leave out center_distance, " if is_fixed else "")
        + "use more teeth, or give a drive_contact_ratio to have the teeth designed for it",
    )


def _shifts(blanks: BlankPair, wanted: Meshing, is_fixed: bool) -> Tables:
    """One shift, which ends a tip inside its pitch circle. The center distance gives the other."""
    mesh = blanks.engagement
    parts = list(zip(blanks.names, (mesh, mesh.flipped()), strict=True))
    long, short = parts if wanted is Meshing.RECESS else reversed(parts)
    if mesh.mate.curvature > 0:
        # Tip shortening keeps the clearance, so on external gears a tip follows its mate's root.
        name, view = long
        shift = view.pitch_height / blanks.module + 1 + _MARGIN
    else:
        name, view = short
        shift = view.pitch_height / blanks.module - 1 - _MARGIN
    distance = {"center_distance": round(center_distance(mesh), 7)}
    return {name: {"profile_shift": round(shift, 4)}, "mesh": {} if is_fixed else distance}
