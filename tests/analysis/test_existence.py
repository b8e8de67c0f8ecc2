import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import RegularGridInterpolator

import gearcad
from gearcad.analysis.existence import ConstantPitchFactor, Gearing
from gearcad.geometry.flank import Side
from gearcad.synthesis.area import Constant, area_of_existence, pitch_factor_area
from gearcad.synthesis.solve import solve
from tests.support import programs
from tests.support.designs import pair, part, template


@pytest.mark.parametrize("constant", Constant)
@pytest.mark.parametrize("gear", [part(41), part(300), part(70, internal=True)])
def test_the_grids_pass_through_the_design(constant, gear):
    (mesh,) = pair(part(24, profile_shift=0.3), gear, 30, 22, backlash=0.1).pairs
    area = area_of_existence(mesh, constant)
    place = area.design.gear_tip_angle, area.design.pinion_tip_angle

    def at_design(grid):
        return RegularGridInterpolator((area.gear_tip_angle, area.pinion_tip_angle), grid)(place)

    assert at_design(area.exists * 1.0) == approx(1)
    assert at_design(area.pressure_angle) == approx(mesh.drive.pressure_angle, abs=0.01)
    assert at_design(area.contact_ratio) == approx(mesh.drive.contact_ratio, abs=0.002)
    balance = (mesh.drive.end + mesh.drive.start) / mesh.drive.base_pitch
    assert at_design(area.sliding_balance) == approx(balance, abs=0.005)
    lowest = mesh.pinion.tooth.drive.profile_angle_at(
        mesh.engagement.lowest_contact_roll(Side.DRIVE)
    )
    if constant is Constant.ASYMMETRY_FACTOR:
        assert at_design(area.coast_contact_ratio) == approx(mesh.coast.contact_ratio, abs=0.002)
    assert at_design(area.pinion_lowest_angle) == approx(np.degrees(lowest), abs=0.02)


@pytest.mark.parametrize("constant", Constant)
@pytest.mark.parametrize("gear", [part(41), part(70, internal=True)])
def test_points_a_and_b_are_the_extremes_of_the_area(constant, gear):
    area = area_of_existence(pair(24, gear, 30, 22).pairs[0], constant)
    assert 0 <= area.point_a.pressure_angle - area.pressure_angle[area.exists].max() < 0.3
    if gear.get("internal"):
        assert area.point_b is None
    else:
        assert 0 <= area.point_b.contact_ratio - area.contact_ratio[area.exists].max() < 0.05
        assert not (area.exists[[0, -1]].any() or area.exists[:, [0, -1]].any())


class SearchedPitchFactor(ConstantPitchFactor):
    _pinion_part = Gearing._pinion_part


@given(st.integers(1, 200), st.integers(1, 300), st.booleans(), st.floats(0.05, 1))
def test_the_closed_form_of_point_a_is_what_a_search_finds(pinion, more, is_ring, factor):
    gear = -(pinion + more) if is_ring else more
    exact = ConstantPitchFactor(pinion, gear, factor).point_a()
    searched = SearchedPitchFactor(pinion, gear, factor).point_a()
    assert (exact is None) == (searched is None)
    if exact:
        assert vars(exact) == approx(vars(searched), abs=1e-3)


def test_synthesis_finds_point_a_too():
    design = solve(
        mesh={"module": 1},
        pinion=part(20),
        gear=part(33),
        target={"drive_contact_ratio": 1, "asymmetry_factor": 1.2, "balance": "none"},
    )
    area = area_of_existence(design.pairs[0], "asymmetry_factor", resolution=2)
    assert vars(area.design) == approx(vars(area.point_a), abs=1e-3)


def test_what_has_no_area_is_refused():
    with pytest.raises(gearcad.DesignError, match="rack"):
        area_of_existence(template("rack-and-pinion").pairs[0])
    with pytest.raises(gearcad.DesignError, match="more teeth"):
        pitch_factor_area(20, 20, 0.5, internal=True)


def test_command_shows_the_area_of_a_pitch_factor_alone(tmp_path):
    parts = "[pinion]\nteeth = 18\nface_width = 1\n[gear]\nteeth = 25\nface_width = 1\n"
    (tmp_path / "a.toml").write_text(parts + "[target]\ndrive_pitch_factor = 0.5\n")
    run = programs.gearcad("design", "a.toml", "--area", "--csv", "a.csv", cwd=tmp_path)
    assert "42.856   18.640" in run.stdout
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    assert max(float(row["contact_ratio"]) for row in rows) == approx(2.308, abs=0.03)
