"""Make pair.png, tooth.png and report.png in docs/images. The last needs Chromium on PATH."""

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import gearcad
from gearcad import plots

DOCS = Path(__file__).parent.parent
OFFLINE = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def save(png: bytes, name: str) -> None:
    """With a palette, which keeps the repository small."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        DOCS / "images" / name, optimize=True
    )


def as_png(figure) -> bytes:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=180, bbox_inches="tight")
    return data.getvalue()


def pair() -> bytes:
    design = gearcad.define(
        mesh={"module": 3, "drive_pressure_angle": 36, "coast_pressure_angle": 17, "backlash": 0.2},
        pinion={"teeth": 40, "face_width": 30},
        gear={"teeth": 64, "face_width": 30},
    )
    figure = plots.mesh(design)
    figure.axes[0].set(xlim=(-34, 34), ylim=(-9.5, 8))
    figure.set_figheight(2.5)
    return as_png(figure)


def tooth() -> bytes:
    """Few teeth, so that both base circles lie near them."""
    design = gearcad.define(
        mesh={"module": 5, "drive_pressure_angle": 34, "coast_pressure_angle": 22},
        pinion={"teeth": 20, "face_width": 30},
        gear={"teeth": 30, "face_width": 30},
    )
    return as_png(plots.tooth(design))


def top_of_report() -> bytes:
    html = gearcad.html_report(gearcad.load(DOCS.parent / "templates" / "spur-pair.toml"))
    with sync_playwright() as playwright:
        path = shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=OFFLINE.split())
        page = browser.new_page(viewport={"width": 920, "height": 690}, device_scale_factor=1.4)
        page.set_content(html)
        return page.screenshot()


if __name__ == "__main__":
    save(pair(), "pair.png")
    save(tooth(), "tooth.png")
    save(top_of_report(), "report.png")
