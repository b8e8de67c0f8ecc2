"""Frozen fillets rebuild the same, without the search."""

import subprocess
import sys

import pytest

import gearcad
from gearcad import DesignError
from gearcad.commands.freeze import freeze
from tests.support import programs
from tests.support.designs import ROOT, pair, part

STORED = ROOT / "tests" / "stored" / "frozen-pair.toml"
SOURCE = """# My pump
[mesh]
module = 2
[pinion]
teeth = 21  # prime
face_width = 10
fillet = "optimized"
fillet_nodes = 13
"""


def optimized(teeth, **keys):
    return part(teeth, fillet="optimized", fillet_nodes=13, **keys)


def modules_after(path):
    script = f"import sys, gearcad; gearcad.load({str(path)!r}); print(*sys.modules)"
    return subprocess.check_output([sys.executable, "-c", script], text=True).split()


@pytest.mark.parametrize(
    ("arguments", "name", "kind"),
    [
        ((optimized(12), 40, 30, 15), "pinion", "frozen"),
        ((optimized(50, root_diameter=95.6), 50, 38, 30), "pinion", "circular"),
        ((30, optimized(84, internal=True), 44, 25), "gear", "circular"),
    ],
    ids=["undercut", "circular", "less clearance"],
)
def test_a_frozen_design_has_the_same_outline(arguments, name, kind):
    design = pair(*arguments)
    frozen = freeze(design)
    before, after = design.parts[name], frozen.parts[name]
    assert after.fillet.kind == kind
    assert abs(after.fillet.sample(50) - before.fillet.sample(50)).max() < 1e-7
    assert after.rim_diameter == pytest.approx(before.rim_diameter)
    assert "fillet_nodes" not in frozen.tables[name]


def test_the_command_keeps_comments_and_can_be_repeated(tmp_path):
    source, copy = tmp_path / "pump.toml", tmp_path / "released.toml"
    source.write_text(SOURCE)
    result = programs.gearcad("freeze", source, "-o", copy)
    assert result.returncode == 0
    assert result.stderr.count("warning:") == 1 and "[tolerances]" in result.stderr
    assert source.read_text() == SOURCE
    text = copy.read_text()
    assert "# My pump" in text and "# prime" in text and "[pinion.frozen_fillet]" in text
    searched, stored = (gearcad.load(each).parts["pinion"].fillet for each in (source, copy))
    assert abs(searched.sample(50) - stored.sample(50)).max() < 1e-9

    assert programs.gearcad("freeze", source).returncode == 0
    assert source.read_text() == text
    assert "already" in programs.gearcad("freeze", source).stdout
    assert source.read_text() == text


def test_a_design_with_nothing_to_freeze_is_refused():
    with pytest.raises(DesignError, match="no part has it"):
        freeze(pair(20, 30))


def test_the_search_needs_no_finite_elements_and_a_frozen_design_no_search(tmp_path):
    (tmp_path / "pump.toml").write_text(SOURCE)
    searching = modules_after(tmp_path / "pump.toml")
    assert "gearcad.elasticity.optimizer" in searching
    assert not {"skfem", "shapely", "tomlkit", "matplotlib"} & set(searching)
    assert "gearcad.elasticity.optimizer" not in modules_after(STORED)


@pytest.mark.parametrize(
    ("name", "root_diameter", "least_radius", "point"),
    [
        ("pinion", 21.131127337, 0.50255, 11.464728791 + 4.221468662j),
        ("gear", 75.294178211, 0.50687, 38.504478778 + 4.223919690j),
    ],
)
def test_the_stored_format_never_changes(name, root_diameter, least_radius, point):
    """Released parts depend on these figures: if they move, mend the reader, not the test."""
    gear = gearcad.load(STORED).parts[name]
    assert gear.root_diameter == pytest.approx(root_diameter, abs=1e-8)
    assert gear.fillet.least_radius == pytest.approx(least_radius, abs=1e-4)
    assert gear.frame(gear.fillet.whole.points(0.96)) == pytest.approx(point, abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"mesh": {"drive_pressure_angle": 30.1}}, "pinion.frozen_fillet"),
        ({"pinion": {"clearance": 1.5}}, "pinion.clearance"),
    ],
)
def test_a_frozen_fillet_that_no_longer_fits_is_refused(changes, key):
    with pytest.raises(DesignError, match="freeze the design again") as caught:
        gearcad.load(STORED).replace(**changes)
    assert caught.value.key == key
