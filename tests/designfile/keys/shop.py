"""The keys of [edm], [cutting], [cutter], [mold] and [inspection]."""

import re
from math import cos, pi, radians

import ezdxf
import numpy as np

import gearcad
from tests.designfile.keys.case import PAIR, WITH_PART, Case, at, built, changed
from tests.released.reading import wire_steps
from tests.support.designs import mesh, part

EDM = {"wire_diameter": 0.2, "spark_gap": 0.02}
WIRE = {"mesh": mesh(28, 22), "pinion": part(14), "edm": EDM}
BORED = changed(WIRE, {"pinion.bore": 8})
DIE = changed(WIRE, {"edm.mode": "die"})
COMPENSATED = changed(WIRE, {"edm.compensation": True})
MOLD = changed(PAIR, {"mold.shrinkage": 0.02, "pinion.bore": 10})
RIMMED = changed(MOLD, {"gear.internal": True, "gear.rim_diameter": 150})
INCH_WIRE = changed(WIRE, {"units": "inch"})
LASER = {"mesh": mesh(28, 22), "pinion": part(14), "cutting": {"kerf": 0.1}}
HOBBED = changed(PAIR, {"gear.fillet": "rack", "cutter": {}})
TRIAL = changed(MOLD, {"mold.pinion.measured_pins": 45.3, "mold.pinion.pin_diameter": 3.6})
SYMMETRIC = changed(PAIR, {"mesh": mesh(20, 20)})


def program(design):
    return gearcad.wire_program(design, "pinion")


def has(pattern):
    return lambda design: bool(re.search(pattern, program(design), re.MULTILINE))


def wire_beyond_the_tips(design):
    """From the tip circle to the farthest end of an arc."""
    ends = re.findall(r"^G0[23] X(\S+) Y(\S+)", program(design), re.MULTILINE)
    return np.hypot(*np.array(ends, dtype=float).T).max() - 16


def beam_beyond_the_tips(design):
    with built(design, "csv") as folder:
        (path,) = ezdxf.readfile(folder / "pinion-kerf.dxf").modelspace()
    return np.hypot(*np.array(path.get_points("xy")).T).max() - 16


def lead_in(design):
    """From the start hole to the part: the first move, and the wire's offset of 0.12."""
    start, end = re.findall(r"^G(?:92|01) X(\S+) Y(\S+)", program(design), re.MULTILINE)[:2]
    return np.hypot(*(np.array(end, dtype=float) - np.array(start, dtype=float))) + 0.12


def tab(design):
    """The last cut of a die, less the way back to the start hole."""
    cuts = [step for step in wire_steps(program(design)) if isinstance(step, dict)]
    return cuts[-1]["length"] - (lead_in(design) - 0.12)


def programs(design):
    with built(design, "csv") as folder:
        return " ".join(sorted(path.stem for path in folder.glob("*.nc")))


def cavity(path, name="pinion"):
    return at(f"{name}.cavity.{path}", gearcad.molds)


def electrode_undersize(design):
    tools = gearcad.molds(design)["pinion"]
    return tools.electrode and (tools.cavity.tip_diameter - tools.electrode.tip_diameter) / 2


def insert_diameter(design):
    with built(design, "dxf") as folder:
        block, _ = ezdxf.readfile(folder / "pinion-insert.dxf").modelspace()
    return 2 * np.hypot(*block.get_points("xy")[0])


def trial_reads_as_drawn(design):
    """Where it does, the cavity needs no correction."""
    return bool(abs(cavity("tooth_thickness")(design) - pi / 0.98) < 1e-4)


def inspected(path):
    return at(f"parts.{path}", gearcad.inspect)


def over_pins(diameter):
    design = gearcad.define(**changed(PAIR, {"inspection.pinion.pin_diameter": diameter}))
    return inspected("pinion.pins.measurement")(design)


CASES = [
    Case("edm.wire_diameter", 0.25, wire_beyond_the_tips, 0.145, WIRE, within=2e-3),
    Case("edm.spark_gap", 0.04, wire_beyond_the_tips, 0.14, WIRE, within=2e-3),
    Case("edm.stock", 0.03, wire_beyond_the_tips, 0.15, WIRE, within=2e-3),
    Case("edm.mode", "die", wire_beyond_the_tips, -0.12, WIRE, within=2e-3),
    Case("edm.parts", ["gear"], programs, "gear", changed(WIRE, {"gear": part(15)})),
    Case("edm.lead_in", 3, lead_in, 3, WIRE, within=2e-3),
    Case("edm.tab_length", 5, tab, 5, DIE, within=0.05),
    Case("edm.compensation", True, has(r"G4[12] .*D0?1"), True, WIRE),
    Case("edm.offset_letter", "H", has(r"G4[12] .*H0?1"), True, COMPENSATED),
    Case("edm.feed_rate", 3.5, has(r"^F3\.5$"), True, WIRE),
    Case("edm.pass_codes", ["E1021"], has(r"^E1021$"), True, WIRE),
    Case("edm.thread_code", "M60", has(r"^G00 .*\nM60$"), True, BORED),
    Case("edm.unthread_code", "M50", has(r"^M50\n(\(.*\n)?G00 "), True, BORED),
    Case("edm.decimals", 6, has(r"^G92 X-?\d+\.\d{6} "), True, WIRE),
    Case("edm.micrometers", True, has(r"^G92 X1[78]\d{3} "), True, WIRE),
    Case("edm.comments", False, has(r"\("), False, WIRE),
    Case("edm.line_ends", "crlf", has(r"^M02\r$"), True, WIRE),
    Case("edm.header", "%\nO0042", has(r"\A%\nO0042\n"), True, WIRE),
    Case("edm.footer", "M30", has(r"^M30\n\Z"), True, WIRE),
    Case("edm.dialect", "sodick", has(r"^T91$"), True, WIRE),
    Case("edm.caution", "Untried", has(r"^\(UNTRIED\)$"), True, WIRE),
    Case("edm.setup_code", "G90", has(r"G17|G21"), False, WIRE),
    Case("edm.mm_code", "G71", has(r"^G17 G71 "), True, WIRE),
    Case("edm.inch_code", "G70", has(r"^G17 G70 "), True, INCH_WIRE),
    Case("edm.start_code", "G55 G00 {point}", has(r"^G55 G00 X"), True, WIRE),
    Case("edm.resume_code", "M80", has(r"^M00.*\nM80$"), True, WIRE),
    Case("edm.offset_code", "#1={offset}", has(r"^#1=0\.1200$"), True, COMPENSATED),
    Case("edm.register_code", "{register}", has(r"^D1$"), True, COMPENSATED),
    Case("edm.register_digits", 3, has(r"^G42 D001 "), True, COMPENSATED),
    Case("edm.compensation_code", "{side}{register}G1{point}", has("G42D1G1X"), True, COMPENSATED),
    Case("edm.cancel_code", "G40\nG1 {point}", has(r"^G40\nG1 X"), True, COMPENSATED),
    Case("edm.arc_centers", "absolute", has(r"^G03 .* I-?0\.00.. J-?0\.00..$"), True, WIRE),
    Case("cutting.kerf", 0.3, beam_beyond_the_tips, 0.15, LASER, within=1e-3),
    Case("cutter.addendum", 2.7, at("parts.gear.root_diameter"), 128 - 5.4, HOBBED),
    Case("cutter.tip_radius", 0.3, at("parts.gear.fillet.cutter.coast_radius"), 0.3, HOBBED),
    Case("mold.shrinkage", 0.03, cavity("tip_diameter"), 44 / 0.97, MOLD),
    Case("mold.base_shrinkage", 0.021, cavity("reference_diameter"), 40 / 0.979, MOLD),
    Case("mold.tip_shrinkage", 0.021, cavity("tip_diameter"), 44 / 0.979, MOLD),
    Case("mold.root_shrinkage", 0.019, cavity("root_diameter"), 35 / 0.981, MOLD, within=1e-4),
    Case("mold.thickness_shrinkage", 0.01, cavity("tooth_thickness"), pi / 0.99, MOLD),
    Case("mold.length_shrinkage", 0.01, cavity("face_width"), 10 / 0.99, MOLD),
    Case("mold.electrode_undersize", 0.05, electrode_undersize, 0.05, MOLD),
    Case("mold.insert_diameter", 150, insert_diameter, 150, MOLD),
    Case("mold.parts", ["gear"], lambda design: " ".join(gearcad.molds(design)), "gear", MOLD),
    Case("mold.pinion.body_shrinkage", 0.01, cavity("bore"), 10 / 0.99, MOLD),
    # A part that came out too small needs a cavity that is larger in that proportion.
    Case("mold.pinion.measured_tip", 43.9, cavity("tip_diameter"), 44 / 0.98 * 44 / 43.9, MOLD),
    Case(
        "mold.pinion.measured_root",
        34.95,
        cavity("root_diameter"),
        35 / 0.98 * 35 / 34.95,
        MOLD,
        within=1e-4,
    ),
    Case("mold.pinion.measured_face_width", 9.9, cavity("face_width"), 10 / 0.98 * 10 / 9.9, MOLD),
    Case("mold.pinion.measured_bore", 9.9, cavity("bore"), 10 / 0.98 * 10 / 9.9, MOLD),
    Case(
        "mold.gear.measured_rim", 149, cavity("rim_diameter", "gear"), 150**2 / 149 / 0.98, RIMMED
    ),
    Case(
        "mold.pinion.measured_base",
        0.999 * 40 * cos(radians(28)),
        cavity("reference_diameter"),
        40 / 0.98 / 0.999,
        MOLD,
    ),
    Case("mold.pinion.measured_pins", over_pins(3.6), trial_reads_as_drawn, True, TRIAL),
    Case(
        "mold.pinion.pin_diameter",
        3.55,
        trial_reads_as_drawn,
        True,
        changed(TRIAL, {"mold.pinion.measured_pins": over_pins(3.55)}),
    ),
    Case("inspection.pin_diameter", 3.55, inspected("gear.pins.diameter"), 3.55, PAIR),
    Case(
        "inspection.thickness_tolerance",
        [-0.03, -0.01],
        inspected("gear.tooth_thickness_limits"),
        [pi - 0.03, pi - 0.01],
        PAIR,
    ),
    Case("inspection.gear.span_teeth", 7, inspected("gear.span.teeth"), 7, SYMMETRIC),
]
for name, base in WITH_PART.items():
    molded = changed(base, {"mold.shrinkage": 0.02})
    CASES += [
        Case(f"mold.{name}.shrinkage", 0.03, cavity("face_width", name), 10 / 0.97, molded),
        Case(
            f"inspection.{name}.pin_diameter", 3.45, inspected(f"{name}.pins.diameter"), 3.45, base
        ),
    ]
