"""The cavity, insert, core, pin and electrode of each molded part."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import partial

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mark import top_mark
from gearcad.manufacturing.cavity import Shrinkage, cavity_of
from gearcad.manufacturing.electrode import electrode_for
from gearcad.manufacturing.insert import core_for, insert_for, pin_for
from gearcad.manufacturing.shrinkage import corrected_rates, has_body, rate_lines, stated_rates
from gearcad.manufacturing.spec import PartMold, chosen_parts, given_key, own_table
from gearcad.notices import Notice
from gearcad.shop.measurements import pin_diameter
from gearcad.text import hand_of


@dataclass(frozen=True)
class Tooling:
    """What molds one part.

    `corrected` says that `shrinkage` comes from a trial part; `rate_lines` state it as TOML.
    """

    shrinkage: Shrinkage
    corrected: bool
    cavity: Gear
    insert: Gear
    core: Gear | None
    electrode: Gear | None
    pin: Gear | None = None
    rate_lines: tuple[str, ...] = ()


def mold_tooling(design: Design) -> dict[str, Tooling]:
    """By the name of each molded part. Empty without [mold]."""
    if (mold := design.spec.mold) is None:
        return {}
    design.require_drawn("a mold")
    names = chosen_parts(mold, "mold", design.parts)
    tables = {name: own_table(mold, name, PartMold()) for name in names}
    if (mold.rack and mold.rack.insert_diameter) or (names == ["rack"] and mold.insert_diameter):
        key = given_key(mold, "mold", "rack", "insert_diameter")
        raise DesignError(key, "does not apply to a rack, whose insert is rectangular; remove it")
    if mold.body_shrinkage is not None and not any(has_body(design.parts[n]) for n in names):
        cause = "no molded part has a bore, rim or hub"
        raise DesignError("mold.body_shrinkage", cause, advice="remove it")
    for name in names:
        own = getattr(mold, name)
        if own and own.body_shrinkage is not None and not has_body(design.parts[name]):
            cause = f"{name} has no bore, rim or hub"
            raise DesignError(f"mold.{name}.body_shrinkage", cause, advice="remove it")
    return {name: _tooling(design, design.parts[name], own) for name, own in tables.items()}


def mold_notes(tools: Tooling) -> Iterator[tuple[str, str]]:
    """Facts for the shop, each with the name of its file. Lines to be copied have no name."""
    cavity = tools.cavity
    yield from _rate_notes(tools)
    sizes = {
        "pitch": cavity.tooth.pitch if cavity.kind is Kind.RACK else None,
        "tip diameter": cavity.tip_diameter,
        "root diameter": cavity.root_diameter,
        "length": cavity.face_width,
        "lead": cavity.lead,
    }
    shown = [f"{name} {cavity.units.show(size)}" for name, size in sizes.items() if size]
    if cavity.helix_angle:
        hand = hand_of(cavity.helix_angle)
        shown.append(f"helix angle {abs(cavity.helix_angle):.4f} degrees, {hand} hand")
    yield cavity.name, ", ".join(shown)
    yield from _body_notes(cavity)


def _rate_notes(tools: Tooling) -> Iterator[tuple[str, str]]:
    cavity, rates = tools.cavity, asdict(tools.shrinkage)
    if tools.corrected:
        table = f"[mold.{cavity.name.removesuffix('-cavity')}]"
        advice = f"copy these lines into {table}, in place of its rates and measurements"
        yield cavity.name, f"the trial part shows other rates. Before the next trial, {advice}:"
        for line in tools.rate_lines:
            yield "", line
        return
    if not has_body(cavity):
        del rates["body"]
    listed = ", ".join(f"{name}_shrinkage = {rate:.6g}" for name, rate in rates.items())
    is_uniform = len(set(rates.values())) == 1
    yield cavity.name, f"shrinkage = {rates['base']:.6g}" if is_uniform else listed


def _body_notes(cavity: Gear) -> Iterator[tuple[str, str]]:
    show, keyway = cavity.units.show, cavity.keyway
    sizes = {
        "bore": None if cavity.hex_bore else cavity.bore,
        "from the flat to the far side": cavity.bore_flat,
        "bore across flats": cavity.hex_bore,
        "keyway width": keyway and keyway.width,
        "keyway depth": keyway and keyway.depth,
        "hub diameter": cavity.hub_diameter,
        "hub length": cavity.hub_length,
        "end chamfer": cavity.end_chamfer,
    }
    if shown := [f"{name} {show(size)}" for name, size in sizes.items() if size]:
        yield cavity.name, ", ".join(shown)
    if mark := top_mark(cavity):
        place = f"X {show(mark.center.real)}, Y {show(mark.center.imag)}, Z {show(mark.z)}"
        stud = f"a stud {show(mark.diameter)} across and {show(mark.depth)} high, at {place}"
        yield cavity.name, f"the top mark needs {stud}; insert and electrode do not have it"


def _tooling(design: Design, part: Gear, mold: PartMold) -> Tooling:
    stated = stated_rates(part, mold)
    pin = mold.pin_diameter or (pin_diameter(design, part.name) if mold.measured_pins else None)
    rates = corrected_rates(part, mold, stated, pin)
    cavity, undersize = cavity_of(part, rates), mold.electrode_undersize
    key = partial(given_key, design.spec.mold, "mold", part.name)
    return Tooling(
        shrinkage=rates,
        corrected=rates != stated,
        cavity=cavity,
        insert=insert_for(cavity, part.name, mold.insert_diameter, key("insert_diameter")),
        core=core_for(cavity, part.name),
        electrode=electrode_for(cavity, part.name, undersize, key("electrode_undersize"))
        if undersize
        else None,
        pin=pin_for(cavity, part.name),
        rate_lines=rate_lines(part, mold, rates),
    )


def mold_notices(tooling: Mapping[str, Tooling]) -> Iterator[Notice]:
    for name, tools in tooling.items():
        yield from _locking(name, tools.cavity)


def _locking(name: str, cavity: Gear) -> Iterator[Notice]:
    """What keeps a part from leaving a one-piece cavity by either end."""
    corrections = cavity.drive_helix_correction, cavity.coast_helix_correction
    shapes = {
        "mesh.herringbone": (cavity.herringbone, "herringbone"),
        f"{name}.crowning": (cavity.crowning, "crowned"),
        f"{name}.end_relief": (cavity.end_relief, "end-relieved"),
        f"{name}.end_chamfer": (cavity.end_chamfer, "chamfered"),
        f"{name}.coast_helix_correction": (math.prod(corrections) < 0, "oppositely corrected"),
    }
    for key, (is_there, shape) in shapes.items():
        if is_there:
            cause = (
                f"the {shape} teeth of {name} lock in a one-piece cavity, and an electrode cannot "
                "be fed into it"
            )
            yield Notice("locked-in-cavity", key, cause, "part the mold at the middle of the face")
            return
    if any(corrections):
        side = "drive" if corrections[0] else "coast"
        end = "bottom" if max(corrections, key=abs) > 0 else "top"
        cause = f"with its helix correction, {name} can leave the cavity by the {end} face only"
        yield Notice(
            "one-way-cavity", f"{name}.{side}_helix_correction", cause, "part the mold there"
        )
