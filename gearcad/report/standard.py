"""The standard 20 degree gears that would fit where a design does."""

from typing import Any

from gearcad.analysis.limits import least_profile_shift
from gearcad.designfile.design import Design, define
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.spec import FilletKind

STANDARD_ANGLE = 20.0

_BLANK_KEYS = (
    "teeth face_width internal bore keyway keyway_width keyway_depth rim_diameter back_height "
    "material"
)
_SHIFT_MARGIN = 0.03
"""Over the least shift against undercut, as backlash thins the tooth afterward."""


def has_standard_angles(design: Design) -> bool:
    part = next(iter(design.parts.values()))
    return all(abs(part.flank(side).pressure_angle - STANDARD_ANGLE) < 1e-6 for side in Side)


def standard_design(design: Design) -> Design:
    """The same teeth, module, helix, center distance, backlash, blanks, materials and load.

    It is what a designer would make of them: hobbed if a hob's fillet clears the mate, and with
    the pinion's shift kept, or raised to avoid undercut. Raises `DesignError` if there is none.
    """
    try:
        return _with_fillet(design, FilletKind.RACK)
    except DesignError:
        return _with_fillet(design, FilletKind.TRAJECTORY)


def _with_fillet(design: Design, fillet: FilletKind) -> Design:
    name = design.pairs[0].pinion.name
    standard = define(**_tables(design, fillet))
    pinion = standard.parts[name]
    if not pinion.drive.undercut:
        return standard
    shift = round((least_profile_shift(pinion) or 0.0) + _SHIFT_MARGIN, 2)
    try:
        shifted = standard.replace(**{name: {"profile_shift": shift}})
    except DesignError:
        return standard
    # The mate gives up what the pinion gains, and may be the worse for it.
    return standard if any(part.drive.undercut for part in shifted.parts.values()) else shifted


def _tables(design: Design, fillet: FilletKind) -> dict[str, Any]:
    pair, given = design.pairs[0], design.tables
    pinion = pair.pinion
    tables = {key: given[key] for key in ("units", "planetary", "load", "material") if key in given}
    tables["mesh"] = {
        "module": pinion.module,
        "pressure_angle": STANDARD_ANGLE,
        "helix_angle": pinion.helix_angle,
        "herringbone": pinion.herringbone,
        "center_distance": pair.center_distance,
        "backlash": pair.backlash,
    }
    for name, part in design.parts.items():
        tables[name] = {key: given[name][key] for key in _BLANK_KEYS.split() if key in given[name]}
        tables[name]["fillet"] = fillet if part.kind is Kind.EXTERNAL else FilletKind.CIRCULAR
    # Against a rack, the distance alone settles the pinion's shift.
    if f"{pinion.name}.profile_shift" not in design.gears.derived and pair.ratio is not None:
        stated = design.spec.parts[pinion.name].profile_shift
        shift = round(pinion.profile_shift, 2) if stated is None else stated
        tables[pinion.name]["profile_shift"] = shift
    return tables
