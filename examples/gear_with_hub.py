"""Drill a gear's hub for a set screw, in CadQuery."""

import cadquery as cq

import gearcad

SCREW = 4.2

design = gearcad.define(
    mesh={"module": 2, "drive_pressure_angle": 30, "coast_pressure_angle": 20},
    gear={"teeth": 24, "face_width": 10, "bore": 12, "hub_diameter": 26, "hub_length": 12},
)
gear = design.parts["gear"]

screw_hole = (
    cq.Workplane("YZ", origin=(0, 0, gear.face_width + gear.hub_length / 2))
    .circle(SCREW / 2)
    .extrude(gear.hub_diameter)
)
result = cq.Workplane(obj=gearcad.to_cadquery(gear)).cut(screw_hole)

result.export("gear-with-hub.step")
print(f"valid: {result.val().isValid()}, volume {result.val().Volume():.1f} mm3")
