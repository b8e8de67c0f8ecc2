"""Public worked examples of symmetric gears."""

from collections.abc import Iterator
from typing import Any

import gearcad
from docs.validation._designs import parts
from docs.validation.page import Row, Section
from gearcad.commands.analyze import analyze

_RING_LIMITS = {60: (21, 51, 43), 100: (19, 92, 84), 200: (18, 192, 184)}


def sections() -> list[Section]:
    copied = "The printed values come from secondary transcriptions."
    return [
        Section(
            "KHK: shifted spur and helical pairs",
            f"Module 3 and 20 degrees; lengths are in mm. {copied}",
            list(khk_pairs()),
        ),
        Section(
            "KHK: pinions that fit a ring",
            "20 degrees, and addenda of one module. Past the first two limits gearcad refuses the "
            f"pair; past the third it warns that it cannot be assembled radially. {copied}",
            list(_ring_limits()),
        ),
        Section(
            "ISO/TR 6336-30, example 1: a helical pair",
            f"Module 8, 17 and 103 teeth, helix angle 15.8 degrees, 9000 N m. {copied}",
            list(iso_example()),
        ),
    ]


def khk_pairs() -> Iterator[Row]:
    spur = _shifted(12, 24, 0.6, 0.36, helix_angle=0)
    helical = _shifted(12, 60, 0.09809, 0, helix_angle=30)
    printed = (
        ("Spur", spur, 26.0886, 56.4999, {"tip": (44.840, 79.400), "root": (32.100, 66.660)}),
        ("Helical", helical, 23.1126, 125.000, {"tip": (48.154, 213.842)}),
    )
    for name, result, angle, distance, circles in printed:
        yield Row(f"{name}: operating pressure angle", angle, result["drive"]["pressure_angle"], 4)
        yield Row(f"{name}: center distance", distance, result["center_distance"], 4)
        for circle, diameters in circles.items():
            for (part, sizes), diameter in zip(result["parts"].items(), diameters, strict=True):
                yield Row(
                    f"{name}: {part} {circle} diameter", diameter, sizes[f"{circle}_diameter"]
                )


def iso_pair() -> gearcad.Design:
    return gearcad.define(
        mesh={"module": 8, "helix_angle": 15.8, "center_distance": 500},
        pinion={"teeth": 17, "face_width": 100, "tip_diameter": 159.66},
        gear={"teeth": 103, "face_width": 100, "profile_shift": 0, "tip_diameter": 872.35},
        load={"torque": 9000},
        material={"elastic_modulus": 206_000},
    )


def iso_example() -> Iterator[Row]:
    result = analyze(iso_pair())
    drive = result["drive"]
    yield Row("Profile shift of the pinion", 0.145, result["parts"]["pinion"]["profile_shift"])
    yield Row("Transverse contact ratio", 1.55, drive["contact_ratio"], 2)
    yield Row("Nominal contact stress, MPa", 1206.58, drive["nominal_contact_stress"], 2)


def _shifted(pinion: int, gear: int, *shifts: float, helix_angle: float) -> dict[str, Any]:
    named = zip(parts(pinion, gear).items(), shifts, strict=True)
    tables = {name: {**part, "profile_shift": shift} for (name, part), shift in named}
    return analyze(gearcad.define(mesh={"module": 3, "helix_angle": helix_angle}, **tables))


def _ring_limits() -> Iterator[Row]:
    for ring, (fewest, most, most_radially) in _RING_LIMITS.items():
        near_ends = (*range(12, 25), *range(ring - 20, ring))
        fits = {teeth: design for teeth in near_ends if (design := _in_ring(teeth, ring))}
        radial = [z for z, design in fits.items() if "radially" not in " ".join(design.warnings)]
        yield Row(f"Ring of {ring}: fewest teeth", fewest, min(fits), 0)
        yield Row(f"Ring of {ring}: most teeth", most, max(fits), 0)
        yield Row(f"Ring of {ring}: most for radial assembly", most_radially, max(radial), 0)


def _in_ring(teeth: int, ring: int) -> gearcad.Design | None:
    pinion, gear = ({**part, "addendum": 1} for part in parts(teeth, ring).values())
    try:
        return gearcad.define(mesh={"module": 1}, pinion=pinion, gear={**gear, "internal": True})
    except gearcad.DesignError:
        return None
