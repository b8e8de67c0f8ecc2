"""Short ways to state designs."""

from pathlib import Path

import gearcad

ROOT = Path(__file__).parents[2]


def template(name):
    return gearcad.load(ROOT / "templates" / f"{name}.toml")


def part(teeth, **keys):
    return {"teeth": teeth, "face_width": 10, **keys}


def mesh(drive=20, coast=20, **keys):
    return {"module": 2, "drive_pressure_angle": drive, "coast_pressure_angle": coast, **keys}


def pair(pinion, gear, drive=20, coast=20, **mesh_keys):
    """`pinion` and `gear` are tooth counts or tables."""
    pinion, gear = (part(each) if isinstance(each, int) else each for each in (pinion, gear))
    return gearcad.define(mesh=mesh(drive, coast, **mesh_keys), pinion=pinion, gear=gear)


def single(teeth, mesh_keys=None, **keys):
    """A gear on its own."""
    return gearcad.define(mesh=mesh_keys or mesh(), gear=part(teeth, **keys)).parts["gear"]
