"""The report: one HTML page that needs no other file."""

import base64
import io
import re
from collections.abc import Callable, Iterator

import jinja2
import matplotlib.style
from matplotlib.figure import Figure

from gearcad import __version__
from gearcad.designfile.design import Design
from gearcad.geometry.sketch import PAINTS, sketch
from gearcad.progress import Progress, silent
from gearcad.report.blocks import Block
from gearcad.report.figures.style import SIDE_COLORS, one_at_a_time
from gearcad.report.sections import comparison, geometry, inputs, rating, shop, stresses
from gearcad.report.verdict import description, verdict
from gearcad.study.study import Study

_SECTIONS: tuple[tuple[str, str, Callable[[Study], Iterator[Block]]], ...] = (
    ("data", "Gear data", geometry.gear_data),
    ("rating", "Load capacity", rating.load_capacity),
    ("mesh", "In mesh", geometry.meshes),
    ("teeth", "Teeth", geometry.teeth),
    ("standard", "What asymmetry buys", comparison.against_standard),
    ("contact", "Along the path of contact", stresses.contact),
    ("root", "Root stress", stresses.roots),
    ("fillets", "Fillets compared", stresses.fillets),
    ("loaded", "Loaded contact", stresses.loaded_contact),
    ("area", "Area of existence", geometry.areas),
    ("wire", "Wire paths", shop.wire_paths),
    ("mold", "Mold cavities", shop.cavities),
    ("methods", "Methods", stresses.methods),
    ("inputs", "Inputs", inputs.inputs),
)
# The same design gives the same bytes, whatever the caller's Matplotlib settings.
_SETTINGS = {"svg.hashsalt": "gearcad", "svg.fonttype": "none"}


def html_report(design: Design, *, progress: Progress = silent) -> str:
    """The page that `gearcad report` writes. Save it as UTF-8.

    Reports and `gearcad.plots` are safe in threads: they take turns to draw. While a report draws,
    Matplotlib's settings are its defaults, so do not use Matplotlib itself in another thread then.

    Parameters
    ----------
    design : Design
        With a ``[load]``, the page also has stresses and loaded contact.
    progress : callable, optional
        Called with the name of a step and the share of it that is done, from 0 to 1.

    Returns
    -------
    str
        The same HTML for the same design, whatever the caller's Matplotlib settings.

    Raises
    ------
    DesignError
        Where `build`, `inspect` or `simulate` would refuse the design's tables.

    Examples
    --------
    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
    >>> "Gear data" in gearcad.html_report(design)
    True
    """
    return render(Study(design, progress))


def render(study: Study) -> str:
    design, top = study.design, verdict(study)
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("gearcad.report", "template"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["embedded"] = _embedded
    environment.filters["kind"] = lambda block: type(block).__name__.lower()
    # Artists and the SVG writer read the global settings, and take no others.
    with one_at_a_time(), matplotlib.style.context(_SETTINGS, after_reset=True):
        sections = []
        for index, (anchor, title, blocks) in enumerate(_SECTIONS):
            study.progress("Drawing the report", index / len(_SECTIONS))
            sections.append((anchor, title, list(blocks(study))))
        return environment.get_template("page.html").render(
            name=design.name or "Gear report",
            description=description(design),
            overview=_data_address(sketch(design.gears.placements()).encode()),
            verdict=top,
            sections=[section for section in sections if section[2]],
            paints=dict(zip(design.parts, PAINTS, strict=False)),
            side_colors=SIDE_COLORS,
            version=__version__,
        )


def _embedded(figure: Figure) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="svg", dpi=200, metadata=dict.fromkeys(("Date", "Creator")))
    return _data_address(re.sub(rb' d="[^"]*"', _shortened, data.getvalue()))


def _shortened(path: re.Match[bytes]) -> bytes:
    """A hundredth of a point is fine enough, and halves the page."""
    return b" " + b" ".join(re.sub(rb"(\.\d\d)\d+", rb"\1", path[0]).split())


def _data_address(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
