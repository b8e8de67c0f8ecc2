"""The few figures that sum up a design."""

from dataclasses import dataclass

from gearcad.geometry.flank import Side
from gearcad.quantities import Quantity
from gearcad.results import Result, shown
from gearcad.study.study import Study


@dataclass(frozen=True, kw_only=True)
class Headline(Result):
    """Each is the worst of all meshes, parts and methods."""

    torque: float | None = shown("Input torque", Quantity.TORQUE)
    contact_safety: float | None = shown("Contact safety", Quantity.RATIO)
    root_safety: float | None = shown("Root safety", Quantity.RATIO)
    contact_ratio: float | None = shown("Total drive contact ratio", Quantity.RATIO)
    contact_stress: float | None = shown("Drive contact stress", Quantity.STRESS)
    root_stress: float | None = shown("Drive root stress", Quantity.STRESS)
    transmission_error: float | None = shown("Transmission error", Quantity.MICROMETERS)
    tip_thickness: float = shown("Thinnest tip", Quantity.LENGTH)


def headline(study: Study) -> Headline:
    design, rating = study.design, study.rating
    ratios, pressures, errors = [], [], []
    for pair in design.pairs:
        ratios.append(pair.total_contact_ratio(Side.DRIVE))
        if contact := study.mesh(pair).drive.contact:
            pressures.append(contact.contact_stress)
        if loaded := study.loaded_contact(pair):
            pressures.append(loaded.figures.contact_stress)
            errors.append(loaded.figures.transmission_error)
    roots = [study.root(name).loaded.tensile for name in design.parts if study.is_loaded]
    finite = [stress for stress in roots if stress is not None]
    return Headline(
        torque=design.operation.torque(Side.DRIVE) if study.is_loaded else None,
        contact_safety=rating.least_contact_safety if rating else None,
        root_safety=rating.least_root_safety if rating else None,
        contact_ratio=min(ratios, default=None),
        contact_stress=max(pressures, default=None),
        root_stress=None if None in roots else max(finite, default=None),
        transmission_error=max(errors, default=None),
        tip_thickness=min(part.tip_thickness for part in design.parts.values()),
    )
