"""The report: one HTML page that needs no other file."""

import base64
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import jinja2
import matplotlib.style
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from gearcad import __version__
from gearcad.geometry.pair import Placement
from gearcad.geometry.sketch import part_paints, sketch
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.report.blocks import Block, Picture
from gearcad.report.figures.style import SIDE_COLORS, one_at_a_time
from gearcad.report.sections import comparison, geometry, inputs, rating, shop, stresses, tolerances
from gearcad.report.verdict import Verdict, description, verdict
from gearcad.study.study import Study

_SECTIONS: tuple[tuple[str, str, Callable[[Study], Iterator[Block]]], ...] = (
    ("data", "Gear data", geometry.gear_data),
    ("rating", "Load capacity", rating.load_capacity),
    ("mesh", "In mesh", geometry.meshes),
    ("made", "As made and mounted", tolerances.as_made),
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
_SLOW = ("root", "loaded", "methods", "fillets", "rating", "standard")
"""These wait for the solvers. They are drawn last, in the order in which those finish."""
_RASTER_DPI = 200
# The same design gives the same bytes, whatever the caller's Matplotlib settings.
_SETTINGS = {"svg.hashsalt": "gearcad", "svg.fonttype": "none"}


class PageSection(NamedTuple):
    """`blocks` draws the content, and gives none where the section does not apply.

    Sections are drawn in the order of their `turn`. It is empty for those that wait for nothing.
    """

    anchor: str
    title: str
    blocks: Callable[[], Iterator[Block]]
    turn: tuple[int, ...] = ()


@dataclass(frozen=True)
class Page:
    """What takes time is a function, so that drawing need not wait for it."""

    name: str
    description: str
    placements: Sequence[Placement]
    find_verdict: Callable[[], Verdict]
    find_notices: Callable[[], tuple[Notice, ...]]
    sections: Sequence[PageSection]

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self.find_notices()


def study_sections(study: Study) -> list[PageSection]:
    sections = []
    for anchor, title, blocks in _SECTIONS:
        turn = (_SLOW.index(anchor),) if anchor in _SLOW else ()
        sections.append(PageSection(anchor, title, partial(blocks, study), turn))
    return sections


def study_page(study: Study) -> Page:
    design = study.design
    return Page(
        name=design.name or "Gear report",
        description=description(design),
        placements=design.gears.placements(),
        find_verdict=partial(verdict, study),
        find_notices=lambda: study.notices,
        sections=study_sections(study),
    )


def render(page: Page, progress: Progress = silent) -> str:
    content: dict[str, list[Block]] = {}
    pictures: dict[Figure, str] = {}
    template = _template(pictures)
    for index, section in enumerate(sorted(page.sections, key=lambda each: each.turn)):
        progress("Drawing the report", index / len(page.sections))
        # Artists and the SVG writer read the global settings, and take no others.
        with one_at_a_time(), matplotlib.style.context(_SETTINGS, after_reset=True):
            content[section.anchor] = list(section.blocks())
            for block in content[section.anchor]:
                if isinstance(block, Picture):
                    pictures[block.figure] = _embedded(block.figure)
    shown = [each for each in page.sections if content[each.anchor]]
    return template.render(
        name=page.name,
        description=page.description,
        overview=_data_address(sketch(page.placements).encode()),
        verdict=page.find_verdict(),
        sections=[(each.anchor, each.title, content[each.anchor]) for each in shown],
        paints=part_paints(page.placements),
        side_colors=SIDE_COLORS,
        version=__version__,
    )


def _template(pictures: dict[Figure, str]) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("gearcad.report", "template"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["embedded"] = pictures.__getitem__
    environment.filters["kind"] = lambda block: type(block).__name__.lower()
    return environment.get_template("page.html")


def _embedded(figure: Figure) -> str:
    data = io.BytesIO()
    # `savefig` would draw the figure once more, only to lay it out.
    figure.set_dpi(_RASTER_DPI)
    FigureCanvasSVG(figure).print_svg(data, metadata=dict.fromkeys(("Date", "Creator")))
    return _data_address(re.sub(rb' d="[^"]*"', _shortened, data.getvalue()))


def _shortened(path: re.Match[bytes]) -> bytes:
    """A hundredth of a point is fine enough, and halves the page."""
    return b" " + b" ".join(re.sub(rb"(\.\d\d)\d+", rb"\1", path[0]).split())


def _data_address(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
