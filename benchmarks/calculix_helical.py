"""A helical pair against three-dimensional contact in CalculiX. Needs `ccx`; takes 15 minutes.

CalculiX turns the pinion's bore by a lag and finds the torque, the force on each layer of the face
and the stresses. gearcad is then given that torque in the same position. Goals: the lag within
5 %, and root stress and face load factor within 10 %. Name a folder to keep the jobs in.
"""

import math
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.spatial import KDTree

import gearcad
from gearcad.analysis.load_points import roll_at_place
from gearcad.elasticity.face_contact import SlicedPair
from gearcad.elasticity.root_stress import flank_contact
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import as_xy

sys.path.insert(0, str(Path(__file__).parent.parent))
from tests.support import calculix, calculix_solids

TABLES = {
    "mesh": {
        "module": 2,
        "drive_pressure_angle": 30,
        "coast_pressure_angle": 20,
        "helix_angle": 20,
        "center_distance": 70,
        "backlash": 0.1,
    },
    "pinion": {"teeth": 21, "face_width": 20, "bore": 20},
    "gear": {"teeth": 44, "face_width": 20, "bore": 44},
}
# The misalignment and the lag in mm, and the share of the cycle.
CASES = [(0.0, 0.04, 0.25), (0.03, 0.055, 0.25), (-0.03, 0.055, 0.75)]
LAYERS, ELEMENT_SIZE = 8, 0.12
_OVERRUN = 0.2
"""In base pitches: the teeth are meshed finely wherever they are this near to the path."""


def solids(pair, misalignment, phase):
    """The pair in that position, with the misalignment as a twist of the pinion."""
    pinion, mesh = pair.pinion, pair.drive
    heights = np.linspace(0, pair.face_width, 2 * LAYERS + 1)
    slant = pinion.helix_slope * math.cos(pinion.tooth.drive.pressure_angle)
    # A cycle starts with a pair at the start of the path in the middle of the face.
    first = mesh.start + phase * mesh.base_pitch - slant * pair.face_width / 2
    radius = pinion.tooth.drive.base_radius
    at_pitch_point = -pinion.tooth.drive.station_at(pair.engagement.pitch_height)
    poses = pair.poses(math.degrees(at_pitch_point * pinion.tooth.curvature + first / radius))
    gaps = misalignment * heights / pair.face_width - min(misalignment, 0)
    twists = dict(zip(heights, -gaps / math.cos(pinion.tooth.drive.pressure_angle), strict=True))
    made, roots = [], []
    for index, (part, pose) in enumerate(zip((pinion, pair.gear), poses, strict=True)):
        flanks, fillets = _loaded_teeth(pair, index, first + slant * np.linspace(0, heights[-1]))
        focus, size = np.append(flanks, fillets), ELEMENT_SIZE * part.module
        body = calculix.mesh_part(part, focus, size, growth=0.55, coarse=1.0)
        body = calculix_solids.straightened(body, focus, 2 * part.module)

        def placed(z, part=part, pose=pose, twisted=index == 0):
            return pose @ part.section_motion(z) @ part.advance(twists[z] * twisted)

        before = made[0].numbers.max() if made else 0
        made.append(calculix_solids.Solid.of(body, placed, heights, before))
        distances = KDTree(as_xy(fillets)).query(as_xy(body.nodes[body.toothed]))[0]
        roots.append(body.toothed[distances < 0.05 * part.module])
    return made, roots


def _loaded_teeth(pair, index, first_places):
    """Points where a part's flanks may touch, and on the roots below those flanks."""
    part, mesh = (pair.pinion, pair.gear)[index], pair.drive
    margin, flanks, fillets = _OVERRUN * mesh.base_pitch, [], []
    own = [each.curve for each in part.fillet.segments if each.side is Side.DRIVE]
    root = np.concatenate([curve.sample(30) for curve in own])
    for step in range(-4, 5):
        places = first_places + step * mesh.base_pitch
        places = places[(mesh.start - margin < places) & (places < mesh.end + margin)]
        if len(places):
            rolls = roll_at_place(pair, index, Side.DRIVE, np.clip(places, mesh.start, mesh.end))
            move = part.advance((-step if index else step) * part.tooth.pitch) @ part.frame
            flanks.append(move(flank_contact(part, Side.DRIVE, rolls)[0]))
            fillets.append(move(root))
    return np.concatenate(flanks), np.concatenate(fillets)


def by_calculix(design, misalignment, lag, phase, folder):
    """The torque, the highest layer's load over the mean, and both root stresses."""
    (case,) = design.operation.cases(Side.DRIVE, 1.0)
    made, roots = solids(case.pair, misalignment, phase)
    turn, within = lag / case.pair.pinion.tooth.drive.base_radius, 0.2 * case.pair.pinion.module
    folder.mkdir(parents=True, exist_ok=True)
    found = calculix_solids.press("ccx", folder, made, case.materials[0], turn, within)
    stresses = [each[:, root].max() for each, root in zip(found.tensions, roots, strict=True)]
    return found.moment / 1000, found.layer_forces / found.layer_forces.mean(), stresses


def by_gearcad(design, misalignment, torque, phase):
    """The lag, each layer's load over the mean, and both root stresses."""
    (case,) = design.operation.cases(Side.DRIVE, torque)
    model = SlicedPair.of(replace(case, misalignment=misalignment))
    sharing, slices = model.share(torque), model.slices
    (position,) = np.flatnonzero(np.isclose(slices.phases, phase))
    edges = np.linspace(0, case.pair.face_width, LAYERS + 1)
    carried = cumulative_trapezoid(sharing.loads[position].sum(axis=0), slices.z, initial=0)
    layers, stresses = np.diff(np.interp(edges, slices.z, carried)), []
    for springs in model.springs:
        forces = springs.forces(sharing.loads)[[position]]
        stresses.append(springs.compliance.roots.worst(Side.DRIVE, forces)[0].tensile)
    return sharing.approach[position], layers / layers.mean(), stresses


def main(folder):
    design = gearcad.define(**TABLES)
    print("| Misalignment | Torque | Result | CalculiX | gearcad | Ratio |")
    print("|---:|---:|---|---:|---:|---:|")
    for number, (misalignment, lag, phase) in enumerate(CASES):
        torque, layers, roots = by_calculix(design, misalignment, lag, phase, folder / str(number))
        our_lag, our_layers, our_roots = by_gearcad(design, misalignment, torque, phase)
        for label, theirs, ours in (
            ("Lag, um", 1000 * lag, 1000 * our_lag),
            ("Face load factor", layers.max(), our_layers.max()),
            ("Pinion's root, MPa", roots[0], our_roots[0]),
            ("Gear's root, MPa", roots[1], our_roots[1]),
        ):
            case = f"{1000 * misalignment:g} um | {torque:.0f} N m"
            print(f"| {case} | {label} | {theirs:.4g} | {ours:.4g} | {ours / theirs:.3f} |")


if __name__ == "__main__":
    if not shutil.which("ccx"):
        sys.exit("ccx is not installed; Debian has it in calculix-ccx")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
