"""Keys declare their quantity and role; warnings and errors carry their parts."""

import dataclasses

import pytest

import gearcad
from gearcad.designfile.spec import DesignSpec, tables_for_other_teeth
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, declared_keys, key, table, text, without_role
from tests.support.designs import mesh, pair, part

# Its unit is the control's own.
_PASSED_ON_AS_TYPED = {"edm.feed_rate"}


def every_key(kind, prefix=""):
    declared = declared_keys(kind)
    for field in dataclasses.fields(kind):
        each = declared[field.name]
        yield prefix + field.name, field.type, each
        if each.table:
            yield from every_key(each.table, f"{prefix}{field.name}.")


def test_every_real_number_has_a_quantity():
    plain = {
        name
        for name, annotation, each in every_key(DesignSpec)
        if "float" in str(annotation) and each.quantity is Quantity.PLAIN
    }
    assert plain == _PASSED_ON_AS_TYPED


def test_other_teeth_inherit_all_but_the_teeth_and_the_shop():
    shared = {"units": "mm", "load": {"torque": 5}}
    blank = part(20, bore=8, material={"poisson_ratio": 0.35})
    tables = shared | {
        "mesh": mesh(30, 20, backlash=0.1),
        "pinion": blank | {"tip_radius": 0.1, "fillet": "circular", "profile_shift": 0.2},
        "mold": {"shrinkage": 0.02},
        "target": {"ratio": 2},
    }
    assert tables_for_other_teeth(tables) == shared | {"mesh": {"backlash": 0.1}, "pinion": blank}


def test_a_table_with_no_role_is_kept():
    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Paint:
        color: str = key(text)

    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Painted(DesignSpec):
        paint: Paint = key(table(Paint))

    tables = {"paint": {"color": "red"}}
    assert without_role(Painted, tables, KeyRole.SHAPES_TEETH | KeyRole.SHOP) == tables


@pytest.mark.parametrize(
    ("word", "home"),
    [
        ("units", "at the top, before the first table"),
        ("backlash", "in [mesh]"),
        ("teeth", "in a part's table, such as [pinion]"),
        ("poisson_ratio", "in [material], or in a part's own, such as [pinion.material]"),
        ("spark_gap", "in [edm]"),
    ],
)
def test_a_misplaced_key_is_sent_home(word, home):
    with pytest.raises(gearcad.DesignError) as refusal:
        pair(20, 40).replace(load={word: 1})
    assert (refusal.value.cause, refusal.value.advice) == ("unknown key here", f"it belongs {home}")


def test_a_warning_has_its_code_key_value_and_limit():
    design = pair(part(20, addendum=0.8), part(40, addendum=0.8))
    (notice,) = design.notices
    assert (notice.code, notice.key, notice.limit) == ("lost-contact", "pinion.tip_diameter", 1)
    assert notice.value == design.pairs[0].drive.contact_ratio < 1
    assert design.warnings == (f"{notice.cause}; {notice.advice}",)


def test_an_error_from_a_file_keeps_its_cause_apart_from_its_advice(tmp_path):
    path = tmp_path / "gear.toml"
    path.write_text("mesh.module = 2\ngear = {teeth = 20, face_width = 5, tip_diameter = 50}")
    with pytest.raises(gearcad.DesignError) as refusal:
        gearcad.load(path)
    assert refusal.value.cause == "the tooth would be pointed"
    assert refusal.value.advice.startswith("the largest that works is")
