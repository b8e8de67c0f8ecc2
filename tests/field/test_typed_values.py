"""Values with units and fractions. The factors are those of NIST SP 811, appendix B."""

import dataclasses

import pytest
from pytest import approx

import gearcad
from gearcad.designfile.spec import DesignSpec
from gearcad.quantities import Quantity
from gearcad.tables import key, number, read_table, table
from gearcad.typed import plain_value
from gearcad.unit_names import DIMENSIONS
from gearcad.units import Units
from tests.support.designs import mesh, pair, part

LENGTH, ANGLE, TORQUE, STRESS = Quantity.LENGTH, Quantity.ANGLE, Quantity.TORQUE, Quantity.STRESS


@pytest.mark.parametrize(
    ("quantity", "metric", "inch", "spellings"),
    [
        (LENGTH, 19.05, 0.75, ["0.75 in", ".75in", '3/4"', "¾ inch", "19.05 MM", "750 thou"]),
        (LENGTH, 31.75, 1.25, ["1 1/4 in", "1-1/4 in.", "1¼\u2033", "3.175 cm", "0.03175 m"]),
        (LENGTH, -0.0254, -0.001, ["-25.4 \u00b5m", "\u221225.4 \u03bcm", "-25.4um", "-1 mil"]),
        (LENGTH, -31.75, -1.25, ["-1 1/4 in", "-3.175e1 mm"]),
        (ANGLE, 14.5, 14.5, ["14.5°", "14.5º", "14 1/2 deg", "14½°", "14°30'", "0.25307274 rad"]),
        (ANGLE, -17.51, -17.51, ["-17° 30' 36\"", "-17°30.6\u2032"]),
        (TORQUE, 0.4, 3.540298, ["40 N cm", "40 Ncm", "0.4 N·m", "0.4 nm", "400 mNm", "400 N-mm"]),
        (TORQUE, 1.355818, 12, ["1 ft-lb", "1 lbf ft", "12 in lbs", "12 lb.in", "192 oz-in"]),
        (TORQUE, 0.980665, 8.679617, ["10 kgf cm", "10 kg-cm", "0.000980665 kN m"]),
        (STRESS, 2800, 406105.7, ["2.8 GPa", "2800 N/mm²", "2800 N/mm^2", "2800 mpa", "2.8e9 Pa"]),
        (STRESS, 206842.7, 30e6, ["30e6 psi", "30000 ksi", "30 Msi"]),
        (Quantity.POWER, 0.7456999, 1, ["1 HP", "745.6999 W", "0.7456999 kw", "745699.9 mW"]),
        (Quantity.POWER, 7354.988, 9863.2, ["7.354988 MW", "10000 PS"]),
        (Quantity.RPM, 1500, 1500, ["1500 RPM", "1500 1/min", "1500/min", "1500 min⁻¹", "25 Hz"]),
        (Quantity.RPM, 954.9297, 954.9297, ["100 rad/s"]),
        (Quantity.MICROMETERS, 0.8128, 0.8128, ["32 µin", "0.0008128 mm", "0.8128"]),
        (Quantity.HOURS, 17520, 17520, ["17520 h", "2 years", "730 days"]),
        (Quantity.TEMPERATURE, 80, 80, ["80 °C", "176 °F", "176F", "353.15 K", "80 ℃"]),
        (Quantity.RATIO, 3.15, 3.15, ["63/20", "3.15:1", "63 : 20"]),
        (Quantity.PERCENT, 0.02, 0.02, ["2 %", "0.02"]),
    ],
)
def test_each_spelling_gives_the_value(quantity, metric, inch, spellings):
    for text in spellings:
        assert plain_value(text, quantity, Units.MM, "") == approx(metric, rel=1e-6), text
        assert plain_value(text, quantity, Units.INCH, "") == approx(inch, rel=1e-6), text


@pytest.mark.parametrize("units", Units)
def test_what_is_printed_can_be_typed_back(units):
    for quantity in set(DIMENSIONS) - {Quantity.PERCENT}:
        assert plain_value(f"1.5 {quantity.unit(units)}", quantity, units, "") == 1.5


def test_a_typed_design_is_the_plain_one():
    typed = gearcad.define(
        mesh={"module": "0.2 cm", "pressure_angle": "20°", "backlash": "100 µm"},
        pinion={"teeth": 20, "face_width": "0.75 in", "bore": "5/8 in"},
        gear={"teeth": 30, "face_width": 10, "material": {"elastic_modulus": "2.8 GPa"}},
        load={"torque": "40 N cm", "speed": "25 rev/s"},
        edm={"wire_diameter": "0.010 in", "spark_gap": ["40 um", 0.02]},
        inspection={"thickness_tolerance": ["-30 µm", 0]},
    )
    assert typed == gearcad.define(
        mesh={"module": 2, "pressure_angle": 20, "backlash": 0.1},
        pinion={"teeth": 20, "face_width": 19.05, "bore": 15.875},
        gear={"teeth": 30, "face_width": 10, "material": {"elastic_modulus": 2800}},
        load={"torque": 0.4, "speed": 1500},
        edm={"wire_diameter": 0.254, "spark_gap": [0.04, 0.02]},
        inspection={"thickness_tolerance": [-0.03, 0]},
    )


def test_a_typed_value_keeps_its_size_in_other_units():
    metric = gearcad.define(mesh={"module": "2 mm"}, gear=part(20, face_width="1/2 in"))
    inch = metric.replace(units="inch").parts["gear"]
    assert (inch.tip_diameter, inch.face_width) == approx((44 / 25.4, 0.5))


def test_a_table_behind_a_parser_of_its_own_is_converted():
    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Fit:
        play: object = key(
            lambda raw, name: raw if raw == "27cd" else number()(raw, name), quantity=LENGTH
        )

    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Later(DesignSpec):
        fit: Fit = key(lambda raw, name: table(Fit)(raw, name))

    assert read_table(Later, {"fit": {"play": "25.4 mm"}, "units": "in"}).fit.play == 1
    assert read_table(Later, {"fit": {"play": "27cd"}}).fit.play == "27cd"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"load": {"torque": "45 kW"}}, "load.torque: must be a torque, but kW .* as power"),
        ({"load": {"torque": "5 lb"}}, "unit of a force"),
        ({"load": {"torque": "5 mnm"}}, "'mnm' is no unit"),
        ({"load": {"torque": "1,500 N m"}}, '"1.500 N m" or "1500 N m"'),
        ({"load": {"torque": "1 500 N m"}}, "no unit of one"),
        ({"load": {"torque": "1e999 N m"}}, "finite"),
        ({"pinion": {"bore": "5/0 in"}}, "divides by zero"),
        ({"pinion": {"bore": "10-12 mm"}}, "no unit of one"),
        ({"pinion": {"bore": "1 5/4 in"}}, "mixed fraction"),
        ({"pinion": {"bore": "8 deg"}}, "unit of an angle"),
        ({"pinion": {"profile_shift": "0.3 mm"}}, "must be a plain number"),
        ({"pinion": {"teeth": "20 mm"}}, "pinion.teeth"),
        ({"mesh": {"module": None, "diametral_pitch": "8/10"}}, "stub tooth"),
    ],
)
def test_what_cannot_be_converted_is_refused(changes, words):
    with pytest.raises(gearcad.DesignError, match=words):
        pair(20, 30).replace(**changes)


def test_a_diametral_pitch_may_carry_its_name():
    keys = mesh(module=None, diametral_pitch="12 DP")
    assert gearcad.define(mesh=keys, gear=part(24)).parts["gear"].reference_diameter == approx(50.8)
