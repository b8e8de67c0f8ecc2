"""Draw the FreeCAD workbench's icons from real outlines."""

from pathlib import Path

import gearcad

FOLDER = Path(__file__).parents[2] / "freecad" / "gearcad" / "icons"
BLUE, GOLD, GREEN, RED = "#729fcf", "#fcaf3e", "#73d216", "#cc0000"


def define(**parts):
    mesh = {"module": 1, "drive_pressure_angle": 32, "coast_pressure_angle": 18}
    tables = {name: {"face_width": 1, **keys} for name, keys in parts.items()}
    return gearcad.define(mesh=mesh, **tables)


def drawn(design, scale, center=32 + 32j, turn=1, colors=(BLUE, GOLD, GOLD, GOLD, BLUE)):
    paths = []
    for placed, color in zip(design.gears.placements(), colors, strict=False):
        loops = (placed.motion(each.points(0.25 / scale)) for each in placed.part.contours)
        loops = (center + scale * (turn * points).conjugate() for points in loops)
        data = "".join(
            "M" + " ".join(f"{p.real:.1f},{p.imag:.1f}" for p in loop) + "z" for loop in loops
        )
        paths.append(f'<path fill="{color}" d="{data}"/>')
    return "".join(paths)


def stroke(data, color, width=5):
    return f'<path fill="none" stroke="{color}" stroke-width="{width}" d="{data}"/>'


def filled(data, color=GREEN):
    return f'<path fill="{color}" d="{data}"/>'


gear = define(gear={"teeth": 10, "bore": 3})
small = drawn(gear, 3.8, 25 + 25j)
page = '<path fill="#fff" d="M8,3h34l12,12v46h-46z"/>'
pair = define(pinion={"teeth": 8}, gear={"teeth": 10})
planetary = define(sun={"teeth": 9}, planet={"teeth": 9}, ring={"teeth": 27, "rim_diameter": 33})
icons = {
    "gear": drawn(gear, 5),
    "helical": "".join(
        drawn(gear, 4.2, (37 - 3 * n) + (27 + 3 * n) * 1j, 1j ** (0.09 * n)) for n in range(4)
    ),
    "ring": drawn(define(gear={"teeth": 14, "internal": True, "rim_diameter": 20}), 3),
    "rack": drawn(define(rack={"teeth": 3, "back_height": 3}), 6.4, 32 + 26j),
    "pair": drawn(pair, 3.5, 19 + 45j, 1j**0.5),
    "planetary": drawn(planetary, 1.9),
    "split": drawn(gear, 2.7, 17 + 47j)
    + drawn(gear, 2.7, 47 + 17j, colors=[GOLD])
    + stroke("M8,8L56,56", RED, 4),
    "optimize": filled("M2,8h8L20,36C24,50 42,52 45,36L52,8h10v54h-60z", BLUE)
    + stroke("M19,33C24,51 42,52 46,33", RED, 6),
    "size": drawn(pair, 3.1, 16 + 21j) + filled("M3,52l10,-9v6h38v-6l10,9l-10,9v-6h-38v6z", RED),
    "rate": small + filled("M26,46l7,-7l8,8l15,-22l7,6l-21,31z"),
    "open": page + drawn(gear, 2.8, 28 + 30j) + filled("M42,62v-14h-8l14,-16l14,16h-8v14z"),
    "save": page + drawn(gear, 2.8, 28 + 30j) + filled("M42,32v14h-8l14,16l14,-16h-8v-14z"),
    "dxf": page + drawn(gear, 3.2, 31 + 36j, colors=["none"]),
    "wire": small
    + stroke("M52,2v60", RED, 4)
    + filled("M52,20l3,8l8,3l-8,3l-3,8l-3,-8l-8,-3l8,-3z", GOLD),
}
for name, body in icons.items():
    (FOLDER / f"{name}.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" viewBox="0 0 64 64">'
        f'<g stroke="#172a44" stroke-width="1.5" stroke-linejoin="round" fill-rule="evenodd">'
        f"{body}</g></svg>\n"
    )
