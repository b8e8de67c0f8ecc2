"""What the design states, and what was derived from it."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearcad.report.blocks import Block, Notes
from gearcad.study.study import Study
from gearcad.text import significant


def inputs(study: Study) -> Iterator[Block]:
    design = study.design
    tables = {key: value for key, value in design.tables.items() if isinstance(value, Mapping)}
    top = {key: value for key, value in design.tables.items() if key not in tables}
    stated = [(f"[{name}]", _listed(table)) for name, table in tables.items()]
    yield Notes("Stated", [("", _listed(top)), *stated] if top else stated)
    derived = list(study.analysis.derived.items())
    for name in design.parts if study.is_loaded else ():
        material = design.material(name)
        modulus = f"{significant(material.elastic_modulus)} {design.units.stress}"
        values = f"elastic modulus {modulus}, Poisson's ratio {material.poisson_ratio:g}"
        derived.append((f"{name}.material", values))
    if derived:
        yield Notes("Derived", derived)


def _listed(table: Mapping[str, Any]) -> str:
    return ", ".join(f"{key}\xa0=\xa0{_value(key, value)}" for key, value in table.items())


def _value(key: str, value: Any) -> str:
    if key == "frozen_fillet":
        return "(as in the design file)"
    if callable(value):
        return "(a Python function)"
    if isinstance(value, Mapping):
        return f"{{{_listed(value)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(_value(key, each) for each in value)}]"
    return str(value).lower() if isinstance(value, bool) else str(value)
