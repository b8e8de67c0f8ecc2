"""Seeded design files with every kind of key, right and slightly wrong, and all that reads them."""

import json
import random

import tomlkit
from typer.testing import CliRunner

from gearcad.cli.app import make_app
from gearcad.designfile.design import merge_tables
from gearcad.designfile.spec import DesignSpec
from gearcad.errors import GearcadError
from gearcad.export.formats import Format
from gearcad.geometry.spec import PART_NAMES
from gearcad.quantities import Quantity
from gearcad.tables import declared_keys
from tests.support.random_designs import random_tables

FLAT = ",".join(each for each in Format if each.is_flat)
QUICK = [["analyze", "--json"], ["analyze"], ["rate", "--json"], ["rate"], ["inspect", "-o", "OUT"]]
QUICK += [["build", "-o", "OUT", "--formats", FLAT]]
SLOW = [["build", "-o", "OUT", "--formats", each] for each in Format if not each.is_flat]
SLOW += [["simulate", "--json"], ["report", "-o", "OUT/page.html"], ["freeze", "-o", "OUT/f.toml"]]

_ODD_VALUES = [
    0,
    -1,
    1e-7,
    1e9,
    True,
    "",
    "auto",
    "cd25",
    "5/8",
    "3 kg",
    [],
    [1, 2],
    [-0.01, 0],
    {},
]
_USUAL_VALUES = {
    Quantity.ANGLE: [5, 14.5, "25°", 44],
    Quantity.TORQUE: [0.01, "40 N cm", 30],
    Quantity.STRESS: [40, "2.8 GPa", 900],
    Quantity.POWER: ["200 W", 5],
    Quantity.RPM: [0.1, 1500, 40_000],
    Quantity.HOURS: [0.01, 20_000],
    Quantity.TEMPERATURE: [-40, 130, [-20, 80]],
    Quantity.MICROMETERS: [0.5, 40],
    Quantity.PLAIN: [True, False, 1, 3, 7, 12],
}


def swept_tables(seed):
    """Lengths are typed in mm, so that they hold in an inch design too."""
    draw = random.Random(seed)
    tables = _teeth(draw, merge_tables({}, random_tables(seed)))
    module = tables["mesh"]["module"]
    names = [name for name in PART_NAMES if name in tables]
    for options in _groups(module, tables, draw.choice(names)):
        if draw.random() < 0.5:
            tables = merge_tables(tables, draw.choice(options))
    if draw.random() < 0.3:
        tables = _typed(DesignSpec, tables) | {"units": "inch"}
    for _ in range(draw.choice([0, 0, 1, 1, 2])):
        tables = merge_tables(tables, _any_key(draw, DesignSpec, tables, module, names))
    return tables


def run_all(tables, folder, commands):
    """Whether each command went through. Anything but an explained refusal is raised."""
    path, app, done = folder / "design.toml", make_app(), []
    path.write_text(tomlkit.dumps(tables), encoding="utf-8")
    for name, *options in commands:
        options = [each.replace("OUT", str(folder)) for each in options]
        result = CliRunner().invoke(app, [name, str(path), *options])
        if result.exception and not isinstance(result.exception, GearcadError):
            raise result.exception
        done.append(result.exception is None)
        if done[-1] and "--json" in options:
            json.loads(result.stdout)
        if not done[0]:
            break
    return done


def invalid_solids(folder):
    from tests.support.solids import read_step

    invalid = []
    for path in folder.glob("*.step"):
        solids = read_step(path).Solids()
        if not solids or not all(each.isValid() for each in solids):
            invalid.append(path.name)
    return invalid


def _teeth(draw, tables):
    layout = draw.choice(["pair", "pair", "pair", "single", "planetary"])
    mate = "gear" if "gear" in tables else "rack"
    if layout == "single":
        del tables[draw.choice(["pinion", mate])]
    if layout == "planetary":
        sun, planet = tables.pop("pinion"), tables.pop(mate)
        planet |= {"teeth": draw.randint(12, 22), "internal": False}
        ring = {"teeth": sun["teeth"] + 2 * planet["teeth"], "face_width": sun["face_width"]}
        keys = {"spacing": "unequal", "held": draw.choice(["ring", "sun", "carrier"])}
        tables |= {"sun": sun, "planet": planet, "ring": ring, "planetary": keys}
    if tables["mesh"].get("helix_angle"):
        tables["mesh"]["herringbone"] = draw.random() < 0.4
    return tables


def _groups(m, tables, name):
    """Keys that belong together. Each list has some that exclude each other. `m` is the module."""
    first = next(each for each in PART_NAMES if each in tables)
    bore = 0.3 * m * tables[first]["teeth"]
    bodies = [{}, {"bore_flat": 0.85 * bore}]
    bodies += [{"keyway": standard} for standard in ("din", "ansi") if bore > 8]
    bodies += [{"hub_diameter": 1.5 * bore, "hub_length": 3 * m, "top_mark": True}]
    if first != "rack" and not tables[first].get("internal"):
        yield [{first: {"bore": bore} | each} for each in bodies] + [{first: {"hex_bore": bore}}]
    ends = {"crowning": 0.005 * m, "end_relief": 0.005 * m, "end_chamfer": 0.4 * m}
    ends |= {"drive_helix_correction": -0.005 * m, "drive_tip_relief": 0.01 * m}
    yield [{name: {key: size}} for key, size in ends.items()] + [{name: ends}]
    yield [{name: {"clearance": None, "dedendum": 1.6 * m}}, {name: {"addendum": 0.85 * m}}]
    torque = 0.2 * m**3 * tables[first]["teeth"]
    duty = {"speed": 900, "life": 5000}
    loads = [{"torque": torque}, {"power": torque / 10} | duty]
    loads += [{"torque": torque, "coast_torque": torque / 2, "misalignment": m / 200} | duty]
    for _ in range(3):
        yield [{"load": {"torque": None, "power": None} | each} for each in loads]
        yield [{"material": {"name": each}} for each in ("case-hardened steel", "POM", "gray iron")]
    limits = [{"center_distance": m / 50, "accuracy_class": 7}, {"tooth_thickness": [-m / 30, 0]}]
    limits += [{"temperature": [-20, 80], "housing": "aluminum", "runout": m / 100}]
    yield [{"tolerances": each} for each in limits]
    wire = {"wire_diameter": min(0.25, m / 5), "spark_gap": [m / 50, m / 100]}
    yield [{"edm": wire}, {"mold": {"shrinkage": 0.02}}, {"cutting": {"kerf": m / 10}}]
    if "printing" in declared_keys(DesignSpec):
        yield [{"printing": {"offset": m / 20}}, {}]


def _typed(kind, tables):
    typed = {}
    for name, value in tables.items():
        key = declared_keys(kind)[name]
        if key.table:
            value = _typed(key.table, value)
        elif key.quantity in (Quantity.LENGTH, Quantity.TORQUE):
            unit = "mm" if key.quantity is Quantity.LENGTH else "N m"
            is_list = isinstance(value, list)
            value = [f"{each} {unit}" for each in value] if is_list else f"{value} {unit}"
        typed[name] = value
    return typed


def _weight(name, key, given):
    if key.table:
        return 30 if name in given else 3
    return 1 if key.quantity is Quantity.PLAIN else 4


def _any_key(draw, kind, given, module, parts):
    """Any declared key, most often of a table that is there, with a value that may suit it."""
    keys = {n: k for n, k in declared_keys(kind).items() if n in parts or n not in PART_NAMES}
    weights = [_weight(name, key, given) for name, key in keys.items()]
    (name,) = draw.choices(list(keys), weights)
    key = keys[name]
    if key.table and draw.random() < 0.99:
        inner = given.get(name)
        inner = inner if isinstance(inner, dict) else {}
        return {name: _any_key(draw, key.table, inner, module, parts)}
    if draw.random() < 0.15:
        return {name: draw.choice(_ODD_VALUES)}
    if key.quantity is Quantity.LENGTH:
        return {name: f"{module * 10 ** draw.uniform(-3, 1.8):.4g} mm"}
    return {name: draw.choice(_USUAL_VALUES.get(key.quantity, [0.01, 0.3, 1, 1.7, 20]))}
