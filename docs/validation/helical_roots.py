"""Root stress of helical teeth under loaded contact, beside the nominal stress of ISO 6336."""

from collections.abc import Iterator

import gearcad
from docs.validation.page import Row, Section
from docs.validation.symmetric_examples import iso_pair


def sections() -> list[Section]:
    return [
        Section(
            "Helical gears: root stress under loaded contact",
            "Stresses are in MPa. The printed values are nominal stresses by ISO 6336, and "
            "gearcad's are the highest of the loaded cycle, on aligned teeth without relief. The "
            "2006 edition puts the whole load on one helical tooth, and the 2019 edition shares "
            "it, which lowers the stress by about an eighth. On the two large gears, finite "
            "elements already find a tenth less than the standard in the spur section. The NREL "
            "values are those of the KISSsoft report in Rebouças's Drivetrain repository.",
            [
                *_rows("ISO/TR 6336-30, example 1", cut_iso_pair(), (350, 339), 2019),
                *_rows("NREL 5 MW gearbox, third stage", nrel_pair(), (117.92, 127.69), 2006),
            ],
        )
    ]


def cut_iso_pair() -> gearcad.Design:
    """With the roots that the example's cutter leaves."""
    cutter, cut = {"tip_radius": 0.39 * 8, "addendum": 1.4 * 8}, {"fillet": "rack"}
    return iso_pair().replace(cutter=cutter, pinion=cut, gear=cut)


def nrel_pair() -> gearcad.Design:
    both = {"face_width": 360, "fillet": "rack"}
    return gearcad.define(
        mesh={"module": 14, "helix_angle": 10, "center_distance": 861},
        cutter={"tip_radius": 0.38 * 14, "addendum": 1.25 * 14},
        pinion={"teeth": 24, "profile_shift": 0.48, "tip_diameter": 380.747, "bore": 179.1, **both},
        gear={"teeth": 95, "tip_diameter": 1395.376, "bore": 1193.32, **both},
        load={"torque": 40_953},
        material={"elastic_modulus": 206_000},
    )


def _rows(
    source: str, design: gearcad.Design, printed: tuple[float, float], edition: int
) -> Iterator[Row]:
    parts = gearcad.simulate(design)["parts"]
    for (name, found), stress in zip(parts.items(), printed, strict=True):
        section = gearcad.root_stress(design, name).tensile
        remark = f"{edition} edition; the spur section has {section:.0f}"
        yield Row(f"{source}: {name}", stress, found["root_stress"], 0, remark)
