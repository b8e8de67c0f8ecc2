"""Shape a root fillet with your own function, through the node hook."""

import numpy as np

import gearcad


def deeper_under_the_drive_flank(nodes: gearcad.FilletNodes) -> np.ndarray:
    """Push the nodes outward along their rays, most on the drive side."""
    along = np.linspace(0.0, 1.0, len(nodes.distances))  # 0 at the drive flank, 1 at the coast
    bump = along**2 * (1 - along) ** 3  # flat at both ends, which must stay
    wanted = nodes.distances + 0.08 * nodes.module * bump / bump.max()
    return np.clip(wanted, nodes.min_distances, nodes.max_distances)


standard = gearcad.define(
    mesh={"module": 2, "drive_pressure_angle": 30, "coast_pressure_angle": 20},
    pinion={"teeth": 20, "face_width": 10},
    gear={"teeth": 35, "face_width": 10},
)
custom = standard.replace(pinion={"fillet": deeper_under_the_drive_flank})

for design in (standard, custom):
    pinion = design.parts["pinion"]
    print(f"{pinion.fillet.kind:>10} fillet: root diameter {pinion.root_diameter:.3f} mm")
gearcad.build(custom, "custom-fillet", formats="dxf")
