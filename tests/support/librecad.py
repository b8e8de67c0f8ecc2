"""What LibreCAD draws of a DXF file. Its reader shares no code with ezdxf."""

import os
import subprocess

import numpy as np
from matplotlib.image import imread

from tests.support.programs import require

PAPER, DOTS_PER_MM = 120, 12


def ink(paths, scale):
    """For each file, the black dots of its print: points about the paper's middle, in its units."""
    folder = paths[0].parent
    settings = {"QT_QPA_PLATFORM": "offscreen", "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    options = ["-c", "-m", "-p", f"{PAPER}x{PAPER}", "-s", str(scale)]
    command = [require("librecad"), "dxf2pdf", *options, *(path.name for path in paths)]
    subprocess.run(
        command, cwd=folder, env=os.environ | settings, check=True, capture_output=True, timeout=120
    )
    return [_dots(path.with_suffix(".pdf")) / scale for path in paths]


def _dots(pdf):
    options = ["-r", str(25.4 * DOTS_PER_MM), "-png", "-singlefile"]
    subprocess.run([require("pdftoppm"), *options, pdf, pdf.with_suffix("")], check=True)
    image = imread(pdf.with_suffix(".png"))
    rows, columns = np.nonzero(image[..., 0] < 0.7)
    height, width = image.shape[:2]
    return (columns + 0.5 - width / 2 - 1j * (rows + 0.5 - height / 2)) / DOTS_PER_MM
