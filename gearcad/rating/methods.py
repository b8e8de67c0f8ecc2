"""What a rating claims, and by which method it found each part of it."""

from gearcad.geometry.gear import Kind
from gearcad.geometry.part_set import PartSet
from gearcad.rating.assessment import Assessment
from gearcad.rating.measuring import ShapeFactors
from gearcad.rating.twin import is_own_twin


def methods(assessment: Assessment, gears: PartSet, shapes: ShapeFactors) -> dict[str, str]:
    """Sentences, by their subject."""
    conditions, found = assessment.conditions, {}
    strengths = [part.strength for part in conditions.parts.values()]
    if not all(each.is_plastic for each in strengths):
        found["metals"] = (
            "after ISO 6336:2019, method B, for 1 % of failures; not certified. No pitting is "
            "allowed. The ranges of angle and contact ratio that warnings name are from memory"
        )
    if conditions.has_plastic:
        housing = "in an open housing" if conditions.spec.housing_area is None else "in a housing"
        found["plastics"] = (
            f"after VDI 2736-2, {housing}; not certified. The application factor stands for all "
            "load factors. Reversed bending and thin rims count as on metals"
        )
    if any(mesh.plastic is None for mesh in assessment.stressed):
        found["load factors"] = _load_factors(assessment)
    for name, part in gears.parts.items():
        found[f"root of {name}"] = "the standard's formulas for a symmetric rack-cut tooth"
        if not is_own_twin(part):
            twin = "its symmetric rack-cut twin"
            if part.kind is not Kind.EXTERNAL:
                twin = "a large rack-cut external gear with teeth as thick and as deep"
            ratio = "beam theory" if name in shapes.estimated else shapes.method
            if conditions.spec.stated("shape_factor", name):
                ratio = "the design's shape_factor"
            found[f"root of {name}"] = (
                f"the standard's formulas for {twin}, times the ratio of their stresses by {ratio}"
            )
        if part.kind is Kind.RACK:
            found["cycles of rack"] = "as if the pinion ran along all of its teeth, evenly"
    if any(mesh.scuffing for mesh in assessment.stressed):
        found["scuffing"] = (
            "Blok's flash temperature along the path, after ISO/TS 6336-20, for mineral oil and "
            "with no allowance for the shock where contact starts. The film's formula, and how "
            "viscosity follows temperature and pressure, are from memory"
        )
    for strength in strengths:
        grade = strength.grade
        found[grade.name] = grade.source
        if "density" in grade.from_memory and not strength.is_plastic:
            found[grade.name] += ". Its density is from memory"
    return found


def _load_factors(assessment: Assessment) -> str:
    spec = assessment.conditions.spec
    face = "method C, with the pinion midway between stiff bearings"
    if spec.loaded_contact:
        face = "the loaded contact, under the misalignment of method C"
    return (
        f"from the tolerances of the accuracy class and solid blanks; the face load factor by "
        f"{face}. A factor that [rating] gives replaces the computed one"
    )
