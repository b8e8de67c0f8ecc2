"""One declared value reaches every view, and every warning is a value."""

import ast
import json
from collections import Counter
from dataclasses import FrozenInstanceError, dataclass

import pytest

import gearcad
from gearcad.cli.tables import print_columns
from gearcad.quantities import Quantity
from gearcad.results import Result, When, as_data, inlined, shown
from gearcad.study.standard import standard_design
from gearcad.units import Units
from gearcad.views import View, csv_bytes, csv_row
from tests.support.designs import ROOT, mesh, part, template


@dataclass(frozen=True, kw_only=True)
class Key(Result):
    shear: float = shown("Shear", Quantity.STRESS, more_is_better=False)


@dataclass(frozen=True, kw_only=True)
class Shaft(Result):
    diameter: float = shown("Diameter", Quantity.LENGTH, more_is_better=True)
    thrust: float = shown("Thrust", Quantity.FORCE, When.HELICAL)
    key: Key | None = inlined("shear")


KEYED = Shaft(diameter=20.0, thrust=5.0, key=Key(shear=2.345))
PLAIN = Shaft(diameter=25.0, thrust=0.0, key=None)


def test_a_value_is_in_json_tables_and_csv(capsys):
    assert as_data(KEYED) == {"diameter": 20.0, "thrust": 5.0, "shear": 2.345}
    assert as_data(PLAIN)["shear"] is None
    assert csv_bytes([csv_row(KEYED)]) == b"diameter,thrust,shear\n20.000000,5.000000,2.345000\n"
    print_columns(View(Units.MM).table("Shafts", {"a": KEYED, "b": PLAIN}))
    lines = [line.split() for line in capsys.readouterr().out.splitlines()[2:-1]]
    assert lines == [["Diameter,", "mm", "20.0000", "25.0000"], ["Shear,", "MPa", "2.35", "-"]]


def test_rows_follow_the_units_and_the_conditions():
    rows = View(Units.INCH, When.HELICAL).rows(KEYED)
    assert [row.unit for row in rows] == ["in", "lbf", "psi"]


def test_a_comparison_judges_by_the_declaration():
    diameter, shear = View(Units.MM).comparison("", ("a", "b"), (KEYED, PLAIN), 0.02).rows
    assert (diameter.cells[2:], diameter.best) == (["-20 %", "b"], 1)
    assert shear.cells[1:] == [None, None, None]


def test_a_result_is_whole_and_frozen():
    with pytest.raises(TypeError, match="thrust"):
        Shaft(diameter=1.0, key=None)
    with pytest.raises(FrozenInstanceError):
        KEYED.diameter = 1.0


def test_each_warning_has_its_code_key_value_and_limit():
    design = gearcad.define(mesh=mesh(), pinion=part(20, addendum=1.3), gear=part(20, addendum=1.3))
    result = json.loads(json.dumps(gearcad.analyze(design)))
    by_code = dict(
        zip((each["code"] for each in result["notices"]), result["notices"], strict=True)
    )
    assert len(result["notices"]) == len(result["warnings"])
    assert by_code["low-contact-ratio"] == {
        "code": "low-contact-ratio",
        "key": "mesh.drive_pressure_angle",
        "value": result["drive"]["contact_ratio"],
        "limit": 1.1,
    }


def test_standard_gears_keep_every_table_that_does_not_shape_the_teeth():
    design = template("spur-pair").replace(material={"elastic_modulus": 3000})
    standard = standard_design(design)
    assert standard.spec.load == design.spec.load
    assert standard.material("gear").elastic_modulus == 3000
    assert standard.parts["pinion"].keyway == design.parts["pinion"].keyway


def test_no_two_classes_have_one_name():
    names = Counter()
    for path in [*ROOT.glob("gearcad/**/*.py"), *ROOT.glob("freecad/**/*.py")]:
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                names[node.name] += 1
    assert [name for name, count in names.items() if count > 1] == []
