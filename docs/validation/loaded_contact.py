"""Kapelevich and Shekhtman, "Analysis and Optimization of Contact Ratio of Asymmetric Gears"."""

from collections.abc import Iterator
from typing import Any

import gearcad
from docs.validation.equal_efficiency import selected_set
from docs.validation.page import Row, Section
from gearcad import simulate

TORQUES = range(250, 2001, 250)
PINION_TEETH = {1: 15, 2: 19, 3: 23, 4: 27}
TABLE_2 = {
    "effective_contact_ratio": {
        1: (1.25, 1.28, 1.29, 1.31, 1.32, 1.33, 1.34, 1.35),
        2: (1.59, 1.63, 1.65, 1.67, 1.68, 1.69, 1.72, 1.74),
        3: (1.95, 1.99, 2.01, 2.02, 2.03, 2.04, 2.06, 2.08),
        4: (2.25, 2.30, 2.33, 2.36, 2.38, 2.40, 2.42, 2.44),
    },
    "load_sharing": {
        1: (1.0,) * 8,
        2: (1.0,) * 8,
        3: (1.0, 1.0, 0.944, 0.848, 0.783, 0.748, 0.731, 0.722),
        4: (0.655, 0.648, 0.643, 0.639, 0.636, 0.634, 0.632, 0.630),
    },
    "transmission_error": {
        1: (3.1, 6.1, 8.8, 11.3, 13.7, 16.1, 18.4, 20.8),
        2: (2.9, 5.5, 8.2, 10.6, 12.9, 15.1, 17.2, 19.3),
        3: (2.6, 5.0, 7.3, 6.8, 6.2, 5.8, 5.9, 6.3),
        4: (1.5, 2.9, 4.2, 5.5, 6.7, 7.8, 8.9, 9.9),
    },
    "contact_stress": {
        1: (714, 921, 1115, 1288, 1433, 1570, 1695, 1812),
        2: (717, 930, 1132, 1311, 1464, 1601, 1726, 1845),
        3: (740, 962, 1143, 1260, 1348, 1436, 1528, 1622),
        4: (661, 820, 974, 1121, 1253, 1366, 1470, 1572),
    },
    "pinion": {
        1: (53.7, 108, 161, 215, 269, 322, 376, 430),
        2: (65.0, 130, 195, 260, 325, 390, 455, 520),
        3: (76.8, 153, 216, 258, 301, 353, 412, 470),
        4: (70.0, 140, 210, 280, 350, 420, 490, 560),
    },
    "gear": {
        1: (52.9, 106, 159, 212, 264, 317, 370, 423),
        2: (66.9, 134, 201, 267, 334, 401, 468, 535),
        3: (81.4, 162, 228, 271, 314, 359, 408, 458),
        4: (65.2, 130, 196, 261, 326, 392, 457, 522),
    },
}

# By key: the title, the decimals and the note.
_SECTIONS = {
    "effective_contact_ratio": (
        "effective contact ratio",
        3,
        "The sets are rebuilt from the printed angles and contact ratios, with optimized fillets, "
        "and clamped at half their root diameter; the paper gives neither its fillets nor its "
        "supports. Tips touch for a little longer here because the teeth are softer. As a test of "
        "that explanation, the remarks give the result with an elastic modulus 30 % higher. That "
        "one factor was chosen to suit the table, and gearcad does not use it: its own stiffness "
        "is checked against CalculiX in `benchmarks/calculix_contact.py`.",
    ),
    "load_sharing": (
        "load sharing",
        3,
        "The highest share of the load on one pair. Softer teeth bring set 3's third pair in at a "
        "lower torque, which is nearly all of its gap: see the remarks.",
    ),
    "transmission_error": (
        "peak-to-peak transmission error",
        1,
        "In um, where the paper prints mm. It is in proportion to the teeth's compliance, so it "
        "is higher here in sets 1, 2 and 4. Set 3 peaks and then flattens once a third pair "
        "engages, as printed, but at a lower torque. Stiffer teeth close most of these gaps. They "
        "do not explain why set 3 is still higher at 250 and 500 N m and lower at 2000 N m.",
    ),
    "contact_stress": (
        "contact stress",
        0,
        "In MPa, by Hertz under the shared load. The printed values at 250 N m, and set 4's at "
        "500 N m, lie above Hertz's square-root law through the others. Set 3 is lower from "
        "750 N m on because it shares its load sooner.",
    ),
    "pinion": (
        "root stress of the pinion",
        0,
        "In MPa, under the shared load. The printed values of sets 1 and 2 are in proportion to "
        "the torque, so they are those of the whole load at the nominal highest point of single "
        "contact, which the remarks give. Under load, the next pair takes over sooner and the "
        "stress is lower. Set 3 is lower because it shares its load sooner.",
    ),
    "gear": (
        "root stress of the gear",
        0,
        "In MPa. Sets 1 to 3 differ as the pinion's do. Set 4's fillets are optimized for the "
        "shared load; its gear agrees, and its pinion is 7 % below the printed value. The paper's "
        "fillets are not given.",
    ),
}


def optimized_set(number: int) -> gearcad.Design:
    optimized = {"fillet": "optimized"}
    return selected_set(PINION_TEETH[number]).replace(pinion=optimized, gear=optimized)


def sections() -> list[Section]:
    designs = {number: optimized_set(number) for number in PINION_TEETH}
    results = {n: (simulate(each, TORQUES), _stiffer(each)) for n, each in designs.items()}
    return [
        Section(
            f"Contact Ratio of Asymmetric Gears, Table 2 under load: {title}",
            note,
            [row for number in results for row in _rows(key, number, digits, *results[number])],
        )
        for key, (title, digits, note) in _SECTIONS.items()
    ]


def _stiffer(design: gearcad.Design) -> list[dict[str, Any]]:
    stiffer = {"elastic_modulus": 1.3 * design.material("pinion").elastic_modulus}
    return simulate(gearcad.freeze(design).replace(material=stiffer), TORQUES)["torque_range"]


def _rows(
    key: str, number: int, digits: int, result: dict[str, Any], stiffer: list[dict[str, Any]]
) -> Iterator[Row]:
    columns = zip(TORQUES, TABLE_2[key][number], result["torque_range"], stiffer, strict=True)
    for torque, printed, ours, stiff in columns:
        remark = ""
        if key in result["parts"] and number <= 2:
            whole = result["parts"][key]["root_stress"] * torque / result["loaded"]["torque"]
            remark = f"whole load: {whole:.0f}"
        elif key in ours and key != "contact_stress":
            remark = f"30 % stiffer: {stiff[key]:.{digits}f}"
        value = (ours | ours["root_stress"])[key]
        yield Row(f"Set {number} at {torque} N m", printed, value, digits, remark)
