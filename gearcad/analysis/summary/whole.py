"""Geometry, meshes and closed-form stresses of a whole design."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gearcad.analysis.advice import gear_notices
from gearcad.analysis.operation import Operation
from gearcad.analysis.summary.meshes import MeshSummary, summarize_mesh, summarize_single_gear
from gearcad.analysis.summary.parts import PartSummary, summarize_part
from gearcad.analysis.summary.planetary import PlanetarySummary, summarize_planetary
from gearcad.notices import Notice, distinct
from gearcad.results import Result, inlined, listed, noticed
from gearcad.units import Units

_LARGEST_STRESS_RISE = 1.5
"""Of the highest contact stress over that of single contact."""


@dataclass(frozen=True, kw_only=True)
class Analysis(Result):
    """Only a planetary set has `meshes`. `methods` say how each stress was found."""

    name: str = listed()
    units: Units = listed()
    first_mesh: MeshSummary = inlined()
    parts: Mapping[str, PartSummary] = listed()
    meshes: Mapping[str, MeshSummary] | None = listed(optional=True)
    planetary: PlanetarySummary | None = listed(optional=True)
    methods: Mapping[str, str] = listed()
    derived: Mapping[str, str] = listed()
    notices: tuple[Notice, ...] = noticed()

    @property
    def every_mesh(self) -> Mapping[str, MeshSummary]:
        """By the name of the pair, or of a single gear."""
        return self.meshes or {"-".join(self.parts): self.first_mesh}


def summarize(operation: Operation, name: str = "") -> Analysis:
    gears, load = operation.gears, operation.load
    meshes = {pair.name: summarize_mesh(operation, at) for at, pair in enumerate(gears.pairs)}
    if not meshes:
        meshes = {operation.first_part.name: summarize_single_gear(operation)}
    parts = {}
    for part in gears.parts:
        parts[part] = summarize_part(gears, part, _highest_beam_stress(meshes, part))
    derived = dict(gears.derived)
    if load and load.coast_torque is None:
        derived["load.coast_torque"] = "the same as torque, to show what a reversal would do"
    notices = [*gear_notices(gears), *_unused_keys(operation)]
    for mesh_name, mesh in meshes.items():
        notices += _stress_notices(mesh_name, mesh)
    return Analysis(
        name=name,
        units=operation.units,
        first_mesh=next(iter(meshes.values())),
        parts=parts,
        meshes=meshes if gears.planetary else None,
        planetary=summarize_planetary(operation),
        methods=_methods(operation),
        derived=derived,
        notices=distinct(notices),
    )


def _highest_beam_stress(meshes: Mapping[str, MeshSummary], part: str) -> float | None:
    stresses = []
    for mesh in meshes.values():
        if mesh.drive.load and part in mesh.drive.load.beam:
            stresses.append(mesh.drive.load.beam[part].root_stress)
    return max(stresses, default=None)


def _methods(operation: Operation) -> dict[str, str]:
    """All stresses are nominal: they hold no load factors, and are no rating."""
    if operation.load is None:
        return {}
    where = "the highest point of single contact" if operation.gears.pairs else "the tip"
    root = (
        f"nominal; beam theory on the real outline with the load at {where}, the critical section "
        "by search and the stress correction formula of ISO 6336-3"
    )
    contact = "along the path, with rigid teeth that share the load equally"
    if operation.first_part.helix_angle:
        root += "; an approximation, as it takes the transverse section for a spur gear"
        contact = (
            "on the virtual length of contact of ISO 6336-2, at the pitch point (nearer the inner "
            "point of single contact where the overlap ratio is under 1)"
        )
    if not operation.gears.pairs:
        return {"root_stress": root}
    return {
        "contact_stress": f"nominal; Hertz pressure {contact}, and friction's shear by von Mises",
        "nominal_contact_stress": "the formula of ISO 6336-2 for sigma_H0, without friction or "
        "load factors; not a rating",
        "subsurface_shear": "nominal; McEwen's stresses under the highest contact, with friction",
        "root_stress": root,
    }


def _unused_keys(operation: Operation) -> Iterator[Notice]:
    if operation.load is None or operation.gears.pairs:
        return
    torques = () if operation.is_loaded else ("torque", "coast_torque")
    for key in (*torques, "friction", "speed"):
        if getattr(operation.load, key):
            cause = f"load.{key} is not used, as a single part has no mesh"
            yield Notice("unused-key", f"load.{key}", cause, "add a mate")


def _stress_notices(name: str, mesh: MeshSummary) -> Iterator[Notice]:
    load, contact = mesh.drive.load, mesh.drive.contact
    if load is None:
        return
    for part, beam in load.beam.items():
        if beam.notch_is_too_sharp:
            yield Notice(
                "sharp-notch",
                f"{part}.clearance",
                f"the fillet of {part} is too sharp for beam theory, so its root stress is higher "
                "than shown",
                "use more clearance or a larger fillet radius, or run `gearcad simulate`",
                value=beam.fillet_radius,
                limit=beam.least_fillet_radius,
            )
    if contact and contact.single_contact_stress:
        rise = contact.contact_stress / contact.single_contact_stress
        if rise > _LARGEST_STRESS_RISE:
            yield Notice(
                "contact-near-base-circle",
                f"{next(iter(load.beam))}.profile_shift",
                f"the drive flanks of {name} touch close to a base circle, where the contact "
                f"stress is {rise:.1f} times that of single contact",
                "use tip relief, a shorter tip on the mate, or a larger profile_shift on the "
                "smaller gear",
                value=rise,
                limit=_LARGEST_STRESS_RISE,
            )
