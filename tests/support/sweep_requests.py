"""Seeded files that ask for gears, or chain them: duties, targets and trains."""

import random

import tomlkit

import gearcad
from gearcad.designfile.design import merge_tables
from tests.support.sweep import invalid_solids, run_all, swept_tables


def sweep_duty(seed, folder):
    """Whether the duty was sized. What `size` writes must pass `rate` as it stands."""
    (done,) = run_all(_duty(random.Random(seed)), folder, [["size", "--json", "-o", "OUT/s.toml"]])
    if done:
        assert gearcad.rate(gearcad.load(folder / "s.toml"))["passes"], "the sized gears fail"
    return done


def sweep_target(seed, folder):
    """Whether the target was solved. What `design` writes must be a design."""
    commands = [["design", "-o", "OUT/s.toml"], ["design", "--area", "--csv", "OUT/area.csv"]]
    commands += [["design", "--family", "--teeth", "17-20"]]
    done = run_all(_target(random.Random(seed)), folder, commands)[0]
    if done:
        gearcad.analyze(gearcad.load(folder / "s.toml"))
    return done


def sweep_train(seed, folder):
    """Whether two stages that each work alone were read as a train."""
    draw = random.Random(seed)
    for name in ("1.toml", "2.toml"):
        (folder / name).write_text(tomlkit.dumps(_stage(draw)), encoding="utf-8")
    train = {"stages": ["1.toml", "2.toml"], "cluster": draw.random() < 0.5}
    train["directions"] = [0, draw.uniform(-180, 180)]
    tables = {"rotation": draw.choice(["cw", "ccw"]), "train": train}
    tables["load"] = {"torque": 10 ** draw.uniform(-2, 1), "speed": 900, "life": 500}
    commands = [["analyze", "--json"], ["analyze"], ["rate", "--json"], ["rate"]]
    commands += [["build", "-o", "OUT", "--formats", "step,dxf"]]
    done = run_all(tables, folder, commands)[0]
    assert invalid_solids(folder) == [], "a solid is invalid"
    return done


def _with_some(draw, tables, options):
    for extra in draw.sample(options, draw.randint(0, 4)):
        tables = merge_tables(tables, extra)
    return tables


def _duty(draw):
    torque = 10 ** draw.uniform(-1, 3)
    load = {"torque": torque, "speed": draw.choice([20, 1450, 9000]), "life": 2000}
    material = draw.choice(["case-hardened steel", "case-hardened steel", "POM", "gray iron"])
    tables = {"load": load, "material": {"name": material}}
    tables["sizing"] = {"ratio": draw.choice([0.4, 1, 2.5, 4, 6.3])}
    options = [{"sizing": {"process": each}} for each in ("wire", "hob", "mold", "print")]
    options += [{"sizing": {"tooth_form": each}} for each in ("symmetric", "standard")]
    options += [{"sizing": {"min_contact_ratio": 2.1}}, {"sizing": {"max_bearing_load": 900}}]
    options += [{"mesh": {"center_distance": 90}}, {"mesh": {"module": 2}}]
    options += [{"mesh": {"helix_angle": 15}}, {"units": "inch"}]
    options += [{"load": {"coast_torque": torque / 2}}, {"tolerances": {"accuracy_class": 6}}]
    parts = [{}, {"gear": {"internal": True}}, {"planetary": {"planets": draw.randint(3, 5)}}]
    parts += [{"pinion": {"bore": 12, "keyway": "din"}}]
    return _with_some(draw, tables | draw.choice(parts), options)


def _target(draw):
    tables = {"mesh": {"center_distance": draw.uniform(20, 200), "coast_pressure_angle": 20}}
    tables["pinion"] = {"teeth": draw.randint(7, 40), "face_width": 12}
    tables["gear"] = {"face_width": 10}
    tables["target"] = {"ratio": draw.uniform(1, 5), "drive_contact_ratio": draw.uniform(1, 1.9)}
    options = [{"mesh": {"helix_angle": 20}}, {"mesh": {"backlash": 0.1}}, {"units": "inch"}]
    options += [{"gear": {"internal": True}}, {"pinion": {"tip_radius": 0.05}}]
    options += [{"target": {"tip_thickness": 0.4}}, {"target": {"meshing": "recess"}}]
    options += [{"target": {"balance": "none"}}, {"tolerances": {"center_distance": 0.02}}]
    options += [{"load": {"torque": 20, "friction": 0.05}}, {"gear": {"fillet": "rack"}}]
    return _with_some(draw, tables, options)


def _stage(draw):
    """A small pair or planetary set in mm."""
    while True:
        tables = swept_tables(draw.randrange(10**6))
        try:
            design = gearcad.define(**tables)
        except gearcad.DesignError:
            continue
        teeth = sum(part.teeth for part in design.parts.values())
        if design.pairs and teeth < 130 and "units" not in tables:
            return tables
