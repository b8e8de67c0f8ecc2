"""What a user gets from each released design. This runs on the release and on the present code."""

import contextlib
import functools
import json
import operator
import tempfile
import tomllib
from pathlib import Path

import numpy as np
from typer.testing import CliRunner

import gearcad
from gearcad.cli.app import make_app
from tests.released.compare import CURVE
from tests.released.reading import csv_rows, csv_table, dxf_contours, thinned, wire_steps

DESIGNS = Path(__file__).parent / "designs"
STORED = Path(__file__).parent / "stored"
# A target has no gear yet, and a search may find a better fillet. The release solved the one and
# froze the other, and those files stand in for them.
COMPLETE = sorted(
    {path.stem for path in DESIGNS.glob("*.toml")} - {"target-pair", "optimized-pair"}
)

_GEAR = (
    "name units kind rotation teeth module face_width helix_angle herringbone lead crowning "
    "tooth_thickness tip_thickness profile_shift reference_diameter tip_diameter root_diameter "
    "addendum dedendum bore rim_diameter back_height fillet.kind fillet.least_radius"
)
_GEAR_FLANK = (
    "pressure_angle transverse_pressure_angle base_diameter form_diameter intersection_angle "
    "undercut"
)
_PAIR = "name pinion.name gear.name center_distance backlash ratio face_width overlap_ratio"
_PAIR_FLANK = "pressure_angle contact_ratio nominal_contact_ratio base_pitch"
_AREA_GRIDS = (
    "pinion_tip_angle gear_tip_angle pressure_angle contact_ratio pinion_lowest_angle "
    "gear_lowest_angle sliding_balance coast_contact_ratio coast_lowest_angle exists"
)
_AREA_POINT = "pinion_tip_angle gear_tip_angle pressure_angle contact_ratio"


@functools.cache
def load(name):
    return gearcad.load(DESIGNS / f"{name}.toml")


def observe(topic, name):
    """Plain data, as it would come back from a JSON file."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        found = TOPICS[topic][0](name)
    return json.loads(json.dumps(found, default=lambda value: value.tolist()))


def stored(topic):
    return json.loads((STORED / f"{topic}.json").read_text(encoding="utf-8"))


def _run(command, name, *options):
    words = [command, str(DESIGNS / f"{name}.toml"), *options]
    done = CliRunner().invoke(make_app([command]), words, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    if "--json" in options:
        # Some versions of the runner put the warnings after it.
        return json.JSONDecoder().raw_decode(done.stdout)[0]


def _tables(path):
    return tomllib.loads(Path(path).read_text(encoding="utf-8"))


def _attributes(value, names, flank_names=""):
    wanted = names.split()
    for side in ("drive", "coast"):
        wanted += [f"{side}.{name}" for name in flank_names.split()]
    return {name: operator.attrgetter(name)(value) for name in wanted}


def _analyze(name):
    return _run("analyze", name, "--json")


def _simulate(name):
    try:
        return thinned(_run("simulate", name, "--json"))
    except gearcad.DesignError as error:
        return {"refused": error.key}


def _inspect(name):
    return _run("inspect", name, "--json")


def _gear_data(name):
    result = _run("inspect", name, "--json", "-o", ".")
    sheets = {"files": result["files"]}
    for path in sorted(Path().glob("*.csv")):
        rows = csv_rows(path)
        sheets[path.stem] = {"columns": list(rows[0])}
        for row in rows:
            label, *cells = row.values()
            sheets[path.stem].setdefault(label, []).append(" ".join(cells).strip())
    return sheets


def _values(name):
    design = load(name)
    return _attributes(design, "name units warnings") | {
        "tables": json.loads(json.dumps(design.tables, default=dict)),
        "parts": {n: _attributes(part, _GEAR, _GEAR_FLANK) for n, part in design.parts.items()},
        "pairs": [_attributes(pair, _PAIR, _PAIR_FLANK) for pair in design.pairs],
    }


def _build(name):
    built = gearcad.build(load(name), ".", formats="dxf")
    drawings = [path for path in built.files if path.suffix == ".dxf" and "-pass" not in path.name]
    return _attributes(built, "notes warnings") | {
        "files": [path.name for path in built.files],
        "contours": {path.stem: dxf_contours(path) for path in drawings},
    }


def _wire(name):
    gearcad.build(load(name), ".", formats="csv")
    assert gearcad.wire_program(load(name), "pinion").split() == _words("pinion.nc")
    return {path.stem: wire_steps(path.read_text()) for path in sorted(Path().glob("pinion*.nc"))}


def _words(path):
    return Path(path).read_text().split()


def _molds(name):
    found = {}
    for part, tools in gearcad.molds(load(name)).items():
        for tool, gear in _attributes(tools, "cavity insert core electrode").items():
            found[f"{part}.{tool}"] = gear and _attributes(gear, _GEAR, _GEAR_FLANK)
    return found


def _solve(name):
    _run("design", name, "-o", "solved.toml")
    return _tables("solved.toml")


def _family(name):
    _run("design", name, "--family", "--teeth", "18-20", "--csv", "family.csv")
    family = gearcad.equal_efficiency_family(load(name), [19])
    members = [_attributes(member, "row tables") for member in family.members]
    return {"csv": csv_table(Path("family.csv")), "members": members, "left_out": family.left_out}


def _area(name):
    _run("design", name, "--area", "--csv", "area.csv")
    area = gearcad.area_of_existence(load(name).pairs[0], "asymmetry_factor", 20)
    found = {"csv": csv_table(Path("area.csv"))}
    for key, grid in _attributes(area, _AREA_GRIDS).items():
        found[key] = np.nanmean(grid)
    for key, point in _attributes(area, "point_a point_b design").items():
        found[key] = _attributes(point, _AREA_POINT)
    return found


def _relief(name):
    result = _run("simulate", name, "--json", "--relief", "--torques", "300,400", "-o", "out.toml")
    return {"relief": result["relief"], "tables": _tables("out.toml")}


def _rank(name):
    options = ("--rank", "--teeth", "18-19", "--torques", "1000,1500", "--csv", "rank.csv")
    return _run("simulate", name, "--json", *options) | {"csv": csv_table(Path("rank.csv"))}


def _details(name):
    _run("simulate", name, "--torques", "200,374", "--csv", "range.csv", "--details", ".")
    tables = {path.stem: csv_table(path) for path in sorted(Path().glob("*.csv"))}
    return tables | {"files": sorted(path.name for path in Path().iterdir())}


def _root_stress(name):
    result = gearcad.root_stress(load(name), "pinion", "coast", load_diameter=86, force=9000)
    found = _attributes(result, "tensile compressive error")
    found["loaded"] = thinned(
        {"distances": list(result.loaded.distances), "stresses": list(result.loaded.stresses)}
    )
    arrays = _attributes(
        result.field, "points triangles von_mises largest_principal least_principal"
    )
    found["columns_of"] = {key: np.shape(array)[1:] for key, array in arrays.items()}
    found["reach"] = {CURVE: result.field.points.max(axis=0)}
    return found


def _optimized(name):
    parts = gearcad.simulate(load(name), [300])["parts"]
    return {part: {"root_stress": each["root_stress"]} for part, each in parts.items()}


# Each topic is a file in stored/: how it is observed, and on which designs.
TOPICS = {
    "analyze": (_analyze, COMPLETE),
    "simulate": (_simulate, COMPLETE),
    "inspect": (_inspect, COMPLETE),
    "values": (_values, COMPLETE),
    "build": (_build, COMPLETE),
    "gear_data": (_gear_data, ["wire-cut-pair", "helical-pair", "rack-and-pinion", "planetary"]),
    "wire": (_wire, ["wire-cut-pair", "molded-pair"]),
    "molds": (_molds, ["molded-pair"]),
    "solve": (_solve, ["target-pair"]),
    "family": (_family, ["target-pair-solved"]),
    "area": (_area, ["target-pair-solved"]),
    "rank": (_rank, ["target-pair-solved"]),
    "relief": (_relief, ["spur-pair"]),
    "details": (_details, ["spur-pair"]),
    "root_stress": (_root_stress, ["spur-pair"]),
    "optimized": (_optimized, ["optimized-pair"]),
}
