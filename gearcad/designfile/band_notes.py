"""What a design says of its tolerances: the values that were assumed, and the warnings."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.designfile.band import part_material
from gearcad.designfile.spec import DesignSpec
from gearcad.geometry.gear import Gear
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.spec import FilletKind
from gearcad.loading import Material
from gearcad.manufacturing.spec import given_key
from gearcad.notices import Notice, distinct
from gearcad.tolerances import accuracy
from gearcad.tolerances.notices import band_notices

_LIKE_STEEL = 0.1
"""Of the elastic modulus."""


def with_band_notes(gears: PartSet, spec: DesignSpec) -> PartSet:
    notices = [*band_notices(gears, spec.band), *_unused_keys(spec)]
    for part in gears.parts.values():
        notices += _bare_optimized_fillet(spec, part)
        if spec.tolerances:
            notices += _assumed_expansion(spec, part)
            notices += _extrapolated_class(spec, part)
            notices += _drawn_outside_limits(spec, part)
    derived = {**gears.derived, **_assumptions(spec)}
    return replace(gears, notices=(*gears.notices, *distinct(notices)), derived=derived)


def _assumptions(spec: DesignSpec) -> dict[str, str]:
    table, band, found = spec.tolerances, spec.band, {}
    if table and band.warming and table.housing is None and table.housing_expansion is None:
        found["tolerances.housing"] = "steel"
    for name, part in band.parts.items():
        if band.warming and part_material(spec, name).thermal_expansion is None:
            found[f"{name}.material.thermal_expansion"] = "that of steel"
        if part.eccentricity and part.eccentricity.is_from_class:
            runout = spec.units.show(2 * part.eccentricity.upper)
            found[f"tolerances.{name}.runout"] = f"{runout}, from class {part.accuracy_class}"
    return found


def _unused_keys(spec: DesignSpec) -> Iterator[Notice]:
    table = spec.tolerances
    if table is None:
        return
    reasons = {}
    if table.temperature is None:
        reasons = dict.fromkeys(("housing", "housing_expansion"), "no temperature is stated")
    if len(spec.parts) == 1:
        reasons |= dict.fromkeys(("temperature", "swelling"), "a single part has no mesh")
    for word, reason in reasons.items():
        for name in spec.parts:
            if getattr(getattr(table, name), word, None) or getattr(table, word) is not None:
                key = given_key(table, "tolerances", name, word)
                yield Notice("unused-key", key, f"{key} is not used, as {reason}")


def _bare_optimized_fillet(spec: DesignSpec, part: Gear) -> Iterator[Notice]:
    band = spec.band
    is_placed = band.center_distance or any(each.eccentricity for each in band.parts.values())
    if spec.parts[part.name].fillet is FilletKind.OPTIMIZED and not is_placed:
        yield Notice(
            "fillet-without-tolerance",
            "tolerances.center_distance",
            "an optimized fillet follows the path of the mate's tip, so the tip may cut into it "
            "if the parts are mounted any closer than drawn",
            "state center_distance in [tolerances], and the fillet is drawn to clear it",
        )


def _assumed_expansion(spec: DesignSpec, part: Gear) -> Iterator[Notice]:
    material, steel = part_material(spec, part.name), Material.from_specs(spec.units)
    unlike_steel = abs(material.elastic_modulus / steel.elastic_modulus - 1) > _LIKE_STEEL
    if spec.band.warming and material.thermal_expansion is None and unlike_steel:
        yield Notice(
            "expansion-assumed",
            f"{part.name}.material.thermal_expansion",
            f"{part.name} is taken to expand like steel, though its elastic_modulus is not steel's",
            "give its material a name or a thermal_expansion",
        )


def _extrapolated_class(spec: DesignSpec, part: Gear) -> Iterator[Notice]:
    limits = spec.band.part(part.name)
    if limits.accuracy_class is None:
        return
    sizes = {
        "modules": (part.module * spec.units.millimeters, accuracy.MODULES),
        "diameters": (limits.table_diameter, accuracy.DIAMETERS),
    }
    for what, (size, (least, most)) in sizes.items():
        if not least - 1e-9 <= size <= most:
            yield Notice(
                "class-extrapolated",
                given_key(spec.tolerances, "tolerances", part.name, "accuracy_class"),
                f"ISO 1328-1 covers {what} of {least:g} to {most:g} mm, so the tolerances of the "
                "class are extrapolated",
                "agree on them with the shop",
            )


def _drawn_outside_limits(spec: DesignSpec, part: Gear) -> Iterator[Notice]:
    """A hob is fed in to the limits, but a wire, a mold or a printer follows the outline."""
    limits = spec.band.part(part.name).tooth_thickness
    follows_outline = spec.edm or spec.mold or spec.cutting or spec.printing
    if limits and follows_outline and not limits.lower <= 0 <= limits.upper:
        half = spec.units.show((limits.upper - limits.lower) / 2)
        yield Notice(
            "drawn-outside-limits",
            limits.key,
            f"the files of {part.name} have the drawn tooth thickness, which is outside its limits",
            f"put the thinning into mesh.backlash, and make this tolerance {half} both ways",
        )
