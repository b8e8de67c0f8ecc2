"""A picture of a wire plan, at true size."""

from html import escape

from gearcad.export.svg import bounds, path_data, svg_page
from gearcad.geometry.arcs.path import ArcPath
from gearcad.manufacturing.spec import Mode
from gearcad.manufacturing.wire import Cut, Stop, WirePlan

_KEPT, _STOP = "#d5d9de", "#b00020"
_PASS_COLORS = ("#d95f02", "#1f6fb4", "#1b9e77", "#7570b3")


def wire_svg_bytes(plan: WirePlan) -> bytes:
    """What is kept, each pass with its leads, the start holes, and the stops before the tabs."""
    edm, fine = plan.edm, plan.units.micrometer
    low, high = bounds([cut.passes[0] for cut in plan.cuts], edm.largest_offset)
    holes = max(abs(cut.start_hole - cut.passes[0].start) for cut in plan.cuts)
    size = max((high - low).real, (high - low).imag, 8 * holes) / 50
    low, high = (edge + way * (holes + 2 * size) * (1 + 1j) for edge, way in ((low, -1), (high, 1)))
    kept = path_data([cut.contour for cut in plan.cuts], fine)
    if edm.mode is Mode.DIE:
        kept += f"M{low.real:f} {-low.imag:f}H{high.real:f}V{-high.imag:f}H{low.real:f}Z"
    shapes = [f'<path fill="{_KEPT}" fill-rule="evenodd" d="{kept}"/>']
    legend = [("#000", f"{plan.name}, {edm.mode}, seen from +Z. What is gray is kept.")]
    for number, distance in enumerate(edm.offsets, start=1):
        color = _PASS_COLORS[(number - 1) % len(_PASS_COLORS)]
        runs = [run.with_leads for cut in plan.cuts for run in cut.runs if run.number == number]
        shapes.append(_stroke(runs, color, min(size / 12, edm.wire_diameter / 2), fine))
        length = f"{plan.length(number):.1f} {plan.units.length}"
        legend.append((color, f"Pass {number}: offset {plan.units.show(distance)}, {length} long"))
    legend += [("#000", "○ Start hole, numbered in order"), (_STOP, "● Stop before the tab")]
    for index, cut in enumerate(plan.cuts, start=1):
        shapes += _marks(cut, index, size)
    for index, (color, words) in enumerate(legend, start=1):
        shapes.append(_text(low + size * (1 - 1.5j * index), size, color, words))
    low -= 1.5j * size * (len(legend) + 1)
    return svg_page(f"{plan.name}: wire path", plan.units, low, high, shapes)


def _marks(cut: Cut, index: int, size: float) -> list[str]:
    radius = min(size / 2, cut.largest_start_hole / 2)
    stops = (run for run in cut.runs if run.stop_before in (Stop.SECURE_PIECE, Stop.SECURE_SLUG))
    return [
        _circle(cut.start_hole, radius, f'fill="#fff" stroke="#000" stroke-width="{size / 15:f}"'),
        _text(cut.start_hole + radius * (1 + 1j), size, "#000", str(index)),
        *(_circle(run.with_leads.start, size / 4, f'fill="{_STOP}"') for run in stops),
    ]


def _stroke(paths: list[ArcPath], color: str, width: float, tolerance: float) -> str:
    style = f'fill="none" stroke="{color}" stroke-width="{width:f}" stroke-linejoin="round"'
    return f'<path {style} d="{path_data(paths, tolerance)}"/>'


def _circle(center: complex, radius: float, style: str) -> str:
    return f'<circle cx="{center.real:f}" cy="{-center.imag:f}" r="{radius:f}" {style}/>'


def _text(place: complex, size: float, color: str, words: str) -> str:
    # Browsers set very small type badly, so it is set large and scaled down.
    where = f"translate({place.real:f} {-place.imag:f}) scale({size / 20:f})"
    style = f'font-family="sans-serif" font-size="20" fill="{color}"'
    return f'<text transform="{where}" {style}>{escape(words)}</text>'
