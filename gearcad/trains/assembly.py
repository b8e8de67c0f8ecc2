"""The pieces of a train's assembly, in which a cluster is one."""

from dataclasses import dataclass

from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body
from gearcad.trains.cluster import clusters
from gearcad.trains.layout import train_placements
from gearcad.trains.train import Train


@dataclass(frozen=True)
class Piece:
    """Turned by `angle` degrees about Z, then moved, in the units of `part`."""

    label: str
    part: Gear | Body
    angle: float
    x: float
    y: float
    z: float


def train_pieces(train: Train, turn: float = 0.0) -> list[Piece]:
    """In mesh, after the input has turned `turn` degrees."""
    lower_halves, upper_halves = {}, set()
    for cluster in clusters(train):
        lower_halves[cluster.lower_stage.label, cluster.lower.name] = cluster
        upper_halves.add((cluster.upper_stage.label, cluster.upper.name))
    pieces = []
    for stage, placements in zip(train.stages, train_placements(train, turn), strict=True):
        for each in placements:
            if joined := lower_halves.get((stage.label, each.label)):
                x, y, z = (size * train.units.millimeters for size in (each.x, each.y, each.z))
                pieces.append(Piece(joined.name, joined.body, each.angle, x, y, z))
            elif (stage.label, each.label) not in upper_halves:
                label = f"{stage.label}-{each.label}"
                pieces.append(Piece(label, each.part, each.angle, each.x, each.y, each.z))
    return pieces
