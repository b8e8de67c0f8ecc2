"""Make the pictures in docs/images that the report and its plots give. It needs Chromium."""

import io
import re
import shutil
import tomllib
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


def template(name):
    return gearcad.load(DOCS.parent / "templates" / f"{name}.toml")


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


def tutorial() -> bytes:
    page = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    duty = tomllib.loads(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    return as_png(plots.mesh(gearcad.size(**duty)))


def top_of_report() -> bytes:
    html = gearcad.html_report(template("spur-pair"))
    with sync_playwright() as playwright:
        path = shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=OFFLINE.split())
        page = browser.new_page(viewport={"width": 920, "height": 565}, device_scale_factor=1.4)
        page.set_content(html)
        return page.screenshot()


if __name__ == "__main__":
    save(pair(), "pair.png")
    save(tooth(), "tooth.png")
    save(as_png(plots.wire_path(template("wire-cut-pair"))), "wire-path.png")
    save(as_png(plots.cavity(template("molded-pair"))), "cavity.png")
    save(as_png(plots.area_of_existence(template("spur-pair"))), "area.png")
    save(tutorial(), "tutorial.png")
    save(top_of_report(), "report.png")
