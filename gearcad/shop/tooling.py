"""The cavity, insert, core and electrode of each molded part."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import partial

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.cavity import Shrinkage, cavity_of
from gearcad.manufacturing.electrode import electrode_for
from gearcad.manufacturing.insert import core_for, insert_for
from gearcad.manufacturing.shrinkage import corrected_rates, stated_rates
from gearcad.manufacturing.spec import PartMold, chosen_parts, given_key, own_table
from gearcad.notices import Notice
from gearcad.shop.measurements import pin_diameter


@dataclass(frozen=True)
class Tooling:
    """What molds one part. `corrected` says that `shrinkage` comes from a trial part."""

    shrinkage: Shrinkage
    corrected: bool
    cavity: Gear
    insert: Gear
    core: Gear | None
    electrode: Gear | None


def mold_tooling(design: Design) -> dict[str, Tooling]:
    """By the name of each molded part. Empty without [mold]."""
    if (mold := design.spec.mold) is None:
        return {}
    names = chosen_parts(mold, "mold", design.parts)
    tables = {name: own_table(mold, name, PartMold()) for name in names}
    if (mold.rack and mold.rack.insert_diameter) or (names == ["rack"] and mold.insert_diameter):
        key = given_key(mold, "mold", "rack", "insert_diameter")
        raise DesignError(key, "does not apply to a rack, whose insert is rectangular; remove it")
    return {name: _tooling(design, design.parts[name], own) for name, own in tables.items()}


def mold_notes(tools: Tooling) -> Iterator[tuple[str, str]]:
    """Facts for the shop, each with the name of its file."""
    cavity, rates = tools.cavity, asdict(tools.shrinkage)
    if len(cavity.contours) == 1:
        del rates["body"]
    listed = ", ".join(f"{name}_shrinkage = {rate:.6g}" for name, rate in rates.items())
    if len(set(rates.values())) == 1:
        listed = f"shrinkage = {rates['base']:.6g}"
    yield cavity.name, f"{'the trial part shows ' if tools.corrected else ''}{listed}"
    sizes = {
        "pitch": cavity.tooth.pitch if cavity.kind is Kind.RACK else None,
        "tip diameter": cavity.tip_diameter,
        "root diameter": cavity.root_diameter,
        "length": cavity.face_width,
        "lead": cavity.lead,
    }
    shown = [f"{name} {cavity.units.show(size)}" for name, size in sizes.items() if size]
    if cavity.helix_angle:
        hand = "right" if cavity.helix_angle > 0 else "left"
        shown.append(f"helix angle {abs(cavity.helix_angle):.4f} degrees, {hand} hand")
    yield cavity.name, ", ".join(shown)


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
    )


def mold_notices(tooling: Mapping[str, Tooling]) -> Iterator[Notice]:
    for name, tools in tooling.items():
        if tools.cavity.herringbone or tools.cavity.crowning:
            shape = "herringbone" if tools.cavity.herringbone else "crowned"
            yield Notice(
                "locked-in-cavity",
                "mesh.herringbone" if tools.cavity.herringbone else f"{name}.crowning",
                f"the {shape} teeth of {name} lock in a one-piece cavity, and an electrode cannot "
                "be fed into it",
                "part the mold at the middle of the face",
            )
