"""Make drawing.png, cutter.png and printed-and-cut.png in docs/images. It needs pdftoppm."""

import subprocess

from matplotlib.figure import Figure

from docs.figures.overview import as_png, save, template
from gearcad.export.drafting.to_pdf import sheet_pdf_bytes
from gearcad.report.figures import style
from gearcad.shop.cutters import cutter_jobs
from gearcad.shop.drawings import cutter_drawing, part_sheets
from gearcad.shop.work import shop_work


def printed(sheet) -> bytes:
    command = ["pdftoppm", "-r", "100", "-gray", "-png", "-singlefile", "-"]
    return subprocess.check_output(command, input=sheet_pdf_bytes(sheet, ""))


def printed_and_cut() -> bytes:
    figure = Figure(figsize=(8, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    for placed in template("printed-planetary").gears.placements():
        loops = [placed.motion(contour.points(0.01)) for contour in placed.part.contours]
        color = style.SERIES[("sun", "planet", "ring").index(placed.part.name)]
        style.shape(left, loops, color, alpha=0.75)
    style.drawing(left, -48 - 48j, 48 + 48j, "The planetary set")

    plan = shop_work(template("laser-cut-pair")).kerf_plans["pinion"]
    loops = [contour.points(0.002) for contour in plan.gear.contours]
    style.shape(right, loops, "#c9ced6")
    for path in plan.paths:
        style.line(right, path.flattened(0.002), "#c8401e", 0.7)
    style.drawing(right, -0.5 - 9j, 17.5 + 9j, "The pinion, and the path of the beam")
    return as_png(figure)


if __name__ == "__main__":
    stage = template("hobbed-stage")
    save(printed(part_sheets(stage)["gear"]), "drawing.png")
    save(printed(cutter_drawing(cutter_jobs(stage)[0])), "cutter.png")
    save(printed_and_cut(), "printed-and-cut.png")
