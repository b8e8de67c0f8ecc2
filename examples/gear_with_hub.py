"""Add a hub with a set screw to a gear, in CadQuery."""

import cadquery as cq

import gearcad

BORE, HUB_DIAMETER, HUB_LENGTH, SCREW = 12.0, 26.0, 12.0, 4.2

design = gearcad.define(
    mesh={"module": 2, "drive_pressure_angle": 30, "coast_pressure_angle": 20},
    gear={"teeth": 24, "face_width": 10, "bore": BORE},
)
gear = design.parts["gear"]

hub = (
    cq.Workplane("XY", origin=(0, 0, gear.face_width))
    .circle(HUB_DIAMETER / 2)
    .circle(BORE / 2)
    .extrude(HUB_LENGTH)
)
screw_hole = (
    cq.Workplane("YZ", origin=(0, 0, gear.face_width + HUB_LENGTH / 2))
    .circle(SCREW / 2)
    .extrude(HUB_DIAMETER)
)
result = cq.Workplane(obj=gearcad.to_cadquery(gear)).union(hub).cut(screw_hole)

result.export("gear-with-hub.step")
print(f"valid: {result.val().isValid()}, volume {result.val().Volume():.1f} mm3")
