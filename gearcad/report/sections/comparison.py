"""What a design gains and loses against standard 20 degree gears of the same size."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.commands.simulation.root import root_stress
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.report.blocks import Block, Row, Table, Text, look_up, sentence
from gearcad.report.fillets import TOLERANCE
from gearcad.report.numbers import MISSING, Quantity
from gearcad.report.standard import has_standard_angles, highest_sliding, standard_design
from gearcad.report.study import Study
from gearcad.units import Units

_TIE = 0.02
"""A smaller difference is within what the methods can tell, so neither is called better."""
_COLUMNS = ("this design", "standard", "change", "better")


@dataclass(frozen=True)
class _Measure:
    label: str
    quantity: Quantity
    value: float | None
    more_is_better: bool = False


def against_standard(study: Study) -> Iterator[Block]:
    design = study.design
    if not design.pairs or has_standard_angles(design):
        return
    try:
        standard = Study(standard_design(design), study.progress)
        tables = list(_tables(study, standard))
    except DesignError as error:
        cause = error.reason.partition("; ")[0]
        yield Text(f"Standard 20° gears of this size cannot be compared: {error.key}: {cause}.")
        return
    if _is_symmetric(design):
        yield Text("These teeth are symmetric, so the comparison shows what their angle buys.")
    yield Text(
        "Standard gears of 20° on both flanks, with the same teeth, module, helix, center "
        "distance, backlash, face widths, bores, materials and load. They have standard tips and "
        "clearance, and no tip relief or crowning, so not every change is due to the pressure "
        f"angles. A change under {100 * _TIE:g} % counts as none."
    )
    yield from tables
    if standard.analysis["warnings"]:
        causes = (text.partition("; ")[0] for text in standard.analysis["warnings"])
        yield Text(" ".join(["Warnings on the standard gears:", *map(sentence, causes)]))


def _is_symmetric(design: Design) -> bool:
    tooth = design.pairs[0].pinion.tooth
    return tooth.drive.pressure_angle == tooth.coast.pressure_angle


def _tables(study: Study, standard: Study) -> Iterator[Table]:
    design = study.design
    for pair, other in zip(design.pairs, standard.design.pairs, strict=True):
        measures = zip(_of_mesh(study, pair), _of_mesh(standard, other), strict=True)
        rows = [_row(*each, design.units) for each in measures]
        yield Table(f"Mesh {pair.name}", _COLUMNS, [row for row in rows if row])
    for name in design.parts:
        parts = [each.design.parts[name] for each in (study, standard)]
        shifts = [Quantity.RATIO.show(part.profile_shift, design.units) for part in parts]
        measures = zip(_of_part(study, name), _of_part(standard, name, mirrored=True), strict=True)
        rows = [
            Row("Fillet", "", [*(str(part.fillet.kind) for part in parts), "", ""]),
            Row("Profile shift, with backlash", "", [*shifts, "", ""]),
            *(_row(*each, design.units) for each in measures),
            _same_fillet(study, standard, name) if study.is_loaded else None,
        ]
        yield Table(f"The {name}", _COLUMNS, [row for row in rows if row])


def _of_mesh(study: Study, pair: Pair) -> Iterator[_Measure]:
    mesh, loaded = study.mesh(pair), study.flanks(pair)
    drive = mesh["drive"]
    for side in Side:
        stress = mesh[side]["contact_stress"] if side in loaded else None
        yield _Measure(f"Contact stress, {side}", Quantity.STRESS, stress)
    nominal = drive.get("nominal_contact_stress")
    yield _Measure("Nominal stress at the pitch point, drive", Quantity.STRESS, nominal)
    for side in Side:
        yield _Measure(f"Contact ratio, {side}", Quantity.RATIO, mesh[side]["contact_ratio"], True)
    yield _Measure("Highest specific sliding, drive", Quantity.RATIO, highest_sliding(pair))
    loss = 1 - drive.get("efficiency", 1)
    yield _Measure("Loss to friction", Quantity.PERCENT, loss or None)
    yield _Measure("Bearing load", Quantity.FORCE, drive.get("bearing_load"))
    yield _Measure("Radial force", Quantity.FORCE, drive.get("radial_force"))
    error = look_up(study.loaded_mesh(pair), "loaded.transmission_error")
    yield _Measure("Transmission error", Quantity.MICROMETERS, error)


def _of_part(study: Study, name: str, *, mirrored: bool = False) -> Iterator[_Measure]:
    """Teeth that are `mirrored` need not be solved again for a reversed load."""
    design, load = study.design, study.design.spec.load
    yield _Measure("Tip thickness", Quantity.LENGTH, design.parts[name].tip_thickness, True)
    if load is None:
        return
    yield _Measure("Root stress", Quantity.STRESS, study.root(name).loaded.tensile)
    # A planet is loaded on both flanks whichever way it runs.
    if load.coast_torque == 0 or name == "planet":
        return
    if load.coast_torque:
        reverse = study.simulation.roots(Side.COAST)[name].loaded.tensile
    elif mirrored:
        reverse = study.root(name).loaded.tensile
    elif _shares_reversed(study, name):
        reverse = None
    else:
        side = study.root(name).tooth.side.other
        reverse = root_stress(design, name, side, tolerance=TOLERANCE).tensile
    yield _Measure("Root stress, reversed", Quantity.STRESS, reverse)


def _shares_reversed(study: Study, name: str) -> bool:
    """Whether two pairs always carry a reversed load, which one loaded tooth cannot show."""
    pairs = (pair for pair in study.design.pairs if name in (pair.pinion.name, pair.gear.name))
    return any(pair.coast.contact_ratio >= 2 for pair in pairs)


def _same_fillet(study: Study, standard: Study, name: str) -> Row | None:
    """Root stress with the standard's kind of fillet on both, which leaves the flanks' own gain."""
    kind, root = standard.design.parts[name].fillet.kind, standard.root(name)
    same = next((each for each in study.fillets(name).made[1:] if each.kind == kind), None)
    if same is None or same.stress is None or root.shared or study.root(name).shared:
        return None
    label, stresses = f"Root stress, both with a {kind} fillet", (same.stress, root.tooth)
    own, other = (_Measure(label, Quantity.STRESS, each.tensile) for each in stresses)
    return _row(own, other, study.design.units)


def _row(own: _Measure, other: _Measure, units: Units) -> Row | None:
    if own.value is None and other.value is None:
        return None
    cells = [own.quantity.show(each.value, units) for each in (own, other)]
    unit = own.quantity.unit(units)
    if own.value is None or not other.value:
        return Row(own.label, unit, [*cells, MISSING, MISSING])
    change = own.value / other.value - 1
    best = None if abs(change) < _TIE else int((change > 0) != own.more_is_better)
    better = "neither" if best is None else _COLUMNS[best]
    percent = round(100 * change)
    return Row(own.label, unit, [*cells, f"{percent:+d} %" if percent else "0 %", better], best)
