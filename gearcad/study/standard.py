"""The standard 20 degree gears that would fit where a design does."""

import numpy as np

from gearcad.analysis.limits import least_profile_shift
from gearcad.analysis.mesh import specific_sliding
from gearcad.designfile.design import Design, Tables, define, merge_tables
from gearcad.designfile.spec import tables_for_other_teeth
from gearcad.errors import DesignError
from gearcad.geometry.cutter import STANDARD_ANGLE
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.spec import FilletKind

_SHIFT_MARGIN = 0.2
"""Over the least shift against undercut, to keep contact off the base circle."""


def has_standard_angles(design: Design) -> bool:
    part = next(iter(design.parts.values()))
    return all(abs(part.flank(side).pressure_angle - STANDARD_ANGLE) < 1e-6 for side in Side)


def standard_design(design: Design) -> Design:
    """The same teeth, module, helix, center distance, backlash, blanks, materials and load.

    It is what a designer would make of them: hobbed if a hob's fillet clears the mate, and with
    the pinion's shift kept, or raised if it has few teeth. Raises `DesignError` if there is none.
    """
    standard = _hobbed_where_possible(_tables(design))
    pinion = standard.pairs[0].pinion
    shift = round((least_profile_shift(pinion) or 0.0) + _SHIFT_MARGIN, 2)
    if pinion.profile_shift >= shift:
        return standard
    try:
        shifted = standard.replace(**{pinion.name: {"profile_shift": shift}})
    except DesignError:
        return standard
    # The mate gives up what the pinion gains, and may be the worse for it.
    return min(standard, shifted, key=_faults)


def _hobbed_where_possible(tables: Tables) -> Design:
    """A part whose rack fillet is refused gets the circular one, as a ring does."""
    try:
        return define(**tables)
    except DesignError as error:
        name, _, key = error.key.partition(".")
        if key not in ("fillet", "clearance") or tables[name]["fillet"] is not FilletKind.RACK:
            raise
    return _hobbed_where_possible(merge_tables(tables, {name: {"fillet": FilletKind.CIRCULAR}}))


def _faults(design: Design) -> tuple[int, float]:
    undercut = sum(part.drive.undercut for part in design.parts.values())
    return undercut, max(highest_sliding(pair) for pair in design.pairs)


def highest_sliding(pair: Pair) -> float:
    """The specific sliding of the drive flanks, at the worse end of their path."""
    ends = np.array([pair.drive.start, pair.drive.end])
    return float(np.abs(specific_sliding(pair, Side.DRIVE, ends)).max())


def _tables(design: Design) -> Tables:
    pair = design.pairs[0]
    pinion = pair.pinion
    mesh = {
        "module": pinion.module,
        "pressure_angle": STANDARD_ANGLE,
        "helix_angle": pinion.helix_angle,
        "herringbone": pinion.herringbone,
        "center_distance": pair.center_distance,
        "backlash": pair.backlash,
    }
    tables = merge_tables(tables_for_other_teeth(design.tables), {"mesh": mesh})
    for name, part in design.parts.items():
        hobbed = part.kind is Kind.EXTERNAL
        tables[name]["fillet"] = FilletKind.RACK if hobbed else FilletKind.CIRCULAR
    # Against a rack, the distance alone settles the pinion's shift.
    if f"{pinion.name}.profile_shift" not in design.gears.derived and pair.ratio is not None:
        stated = design.spec.parts[pinion.name].profile_shift
        shift = round(pinion.profile_shift, 2) if stated is None else stated
        tables[pinion.name]["profile_shift"] = shift
    return tables
