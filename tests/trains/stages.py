"""Trains written to a folder."""

import tomlkit

import gearcad
from tests.support.designs import mesh, part

SPUR = {"mesh": mesh(30, backlash=0.1), "pinion": part(16, face_width=12), "gear": part(48)}
SLOW = {"mesh": mesh(28, backlash=0.1), "pinion": part(17, face_width=14), "gear": part(34)}
HELICAL = SLOW | {"mesh": mesh(28, backlash=0.1, helix_angle=20)}
HERRINGBONE = SLOW | {"mesh": mesh(28, backlash=0.1, helix_angle=25, herringbone=True)}
RING = SLOW | {"gear": part(51, internal=True)}
RACK = {"mesh": mesh(28, backlash=0.1), "pinion": part(17), "rack": part(60)}
PLANETARY = {
    "mesh": mesh(30, 22, backlash=0.1),
    "sun": part(24, face_width=12),
    "planet": part(30),
    "ring": part(84),
}


def write_train(folder, stages, train=None, **tables):
    files = [f"{index}.toml" for index in range(1, len(stages) + 1)]
    for file, stage in zip(files, stages, strict=True):
        (folder / file).write_text(tomlkit.dumps(stage))
    path = folder / "train.toml"
    path.write_text(tomlkit.dumps(tables | {"train": {"stages": files, **(train or {})}}))
    return path


def train_of(folder, stages, train=None, **tables):
    return gearcad.load(write_train(folder, stages, train, **tables))
