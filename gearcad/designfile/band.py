"""From [tolerances], the materials and [inspection] to the numbers of the band."""

import math
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError
from gearcad.geometry.read_only import ReadOnlyDict
from gearcad.geometry.resolve.blank_pair import normal_module
from gearcad.loading import Material
from gearcad.manufacturing.spec import chosen_parts, given_key
from gearcad.materials.grades import named_grade
from gearcad.tables import at_most_one
from gearcad.tolerances import accuracy
from gearcad.tolerances.allowances import Allowance
from gearcad.tolerances.band import Band, Limits, PartBand
from gearcad.tolerances.spec import DRAWING_TEMPERATURE, Tolerances

if TYPE_CHECKING:
    from gearcad.designfile.spec import DesignSpec


def read_band(spec: "DesignSpec") -> Band:
    """Only what `spec` states counts."""
    if spec.tolerances is None and spec.inspection is None:
        return Band()
    table = spec.tolerances or Tolerances()
    _check_keys_apply(spec, table)
    distance = warming = None
    if table.center_distance:
        distance = Limits(*table.center_distance, "tolerances.center_distance")
    # A single gear's mate is imagined, and has no size to grow from.
    if table.temperature and len(spec.parts) > 1:
        coldest, hottest = (each - DRAWING_TEMPERATURE for each in table.temperature)
        warming = Limits(coldest, hottest, "tolerances.temperature")
    housing = table.housing_expansion
    if housing is None and table.housing:
        housing = table.housing.thermal_expansion
    return Band(
        center_distance=distance,
        warming=warming,
        housing_expansion=_per_kelvin(housing),
        stretch=1 / math.cos(math.radians(spec.mesh.helix_angle)),
        parts=ReadOnlyDict({name: _part_band(spec, table, name) for name in spec.parts}),
    )


def _check_keys_apply(spec: "DesignSpec", table: Tolerances) -> None:
    chosen_parts(table, "tolerances", spec.parts)
    at_most_one(table, "tolerances", "housing", "housing_expansion")
    at_most_one(table, "tolerances", "tip_diameter", "addendum")
    for name in spec.parts:
        if own := getattr(table, name):
            at_most_one(own, f"tolerances.{name}", "tip_diameter", "addendum")


def _part_band(spec: "DesignSpec", table: Tolerances, name: str) -> PartBand:
    millimeters, module = spec.units.millimeters, normal_module(spec)
    # No standard covers racks, so one takes the tolerances of its pinion.
    teeth = spec.parts[name if name != "rack" else next(iter(spec.parts))].teeth
    diameter = teeth * module * millimeters / math.cos(math.radians(spec.mesh.helix_angle))
    accuracy_class, class_key = _stated(table, name, "accuracy_class")
    runout, runout_key = _stated(table, name, "runout")
    eccentricity = None
    if runout is not None:
        eccentricity = Limits(-runout / 2, runout / 2, runout_key)
    elif accuracy_class is not None:
        micrometers = float(accuracy.runout(accuracy_class, diameter, module * millimeters))
        runout = micrometers * spec.units.micrometer
        eccentricity = Limits(-runout / 2, runout / 2, class_key, is_from_class=True)
    swelling, swelling_key = _stated(table, name, "swelling")
    has_mate = len(spec.parts) > 1
    return PartBand(
        tooth_thickness=_thickness(spec, table, name, diameter),
        tip_height=_tip_height(spec, table, name),
        eccentricity=eccentricity,
        swelling=Limits(swelling[0], swelling[1], swelling_key) if swelling and has_mate else None,
        accuracy_class=accuracy_class,
        expansion=_per_kelvin(part_material(spec, name).thermal_expansion),
        table_diameter=diameter,
    )


def _stated(shared: object, part: str, word: str, name: str = "tolerances") -> tuple[Any, str]:
    """A part's own value, or else the one for every part, with its dotted key."""
    value = getattr(getattr(shared, part, None), word, None)
    if value is None:
        value = getattr(shared, word, None)
    return value, given_key(shared, name, part, word)


def _thickness(spec: "DesignSpec", table: Tolerances, name: str, diameter: float) -> Limits | None:
    """Of the two spellings, one in a part's own table goes before one for every part."""
    value, key = _stated(table, name, "tooth_thickness")
    if isinstance(value, Allowance):
        value = tuple(each / spec.units.millimeters for each in value.deviations(diameter, key))
    older, older_key = _stated(spec.inspection, name, "thickness_tolerance", "inspection")
    if older and (value is None or older_key.count(".") > key.count(".")):
        return Limits(older[0], older[1], older_key)
    if older and older != value and older_key.count(".") == key.count("."):
        raise DesignError(older_key, f"is the older spelling of {key}", advice="remove one")
    return None if value is None else Limits(value[0], value[1], key)


def _tip_height(spec: "DesignSpec", table: Tolerances, name: str) -> Limits | None:
    """A ring's teeth grow shorter with its tip diameter. A rack counts as a very large gear."""
    is_ring = name == "ring" or spec.parts[name].internal
    for place, prefix in ((getattr(table, name), f"tolerances.{name}"), (table, "tolerances")):
        if place and place.addendum:
            return Limits(place.addendum[0], place.addendum[1], f"{prefix}.addendum")
        if place and place.tip_diameter:
            lower, upper = sorted(each / (-2 if is_ring else 2) for each in place.tip_diameter)
            return Limits(lower, upper, f"{prefix}.tip_diameter")
    return None


def part_material(spec: "DesignSpec", name: str) -> Material:
    return Material.from_specs(spec.units, spec.parts[name].material, spec.material)


def _per_kelvin(expansion: float | None) -> float:
    """From 1e-6/K. What has no expansion of its own takes steel's."""
    if expansion is None:
        expansion = named_grade("steel", "material.name").thermal_expansion
    return 1e-6 * expansion
