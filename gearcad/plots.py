"""The report's plots, as Matplotlib figures.

Each function takes a design and a `name`: that of a part, such as ``"pinion"``, or of a pair,
such as ``"sun-planet"``. Without one it draws the first. None uses pyplot or changes a setting,
and one that does not apply to the design raises `DesignError`.

>>> import gearcad
>>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
>>> isinstance(tooth(design), Figure)
True
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from matplotlib.figure import Figure

from gearcad.commands.simulation.loads import design_load
from gearcad.commands.simulation.run import MeshSimulation
from gearcad.commands.synthesis import area
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.report.figures.contact import path_figure, subsurface_figure
from gearcad.report.figures.loaded import error_figure, sharing_figure
from gearcad.report.figures.mesh import area_figure, mesh_figure
from gearcad.report.figures.root import fillets_figure, root_figure
from gearcad.report.figures.shop import cavity_figure, wire_figure
from gearcad.report.figures.tooth import tooth_figure
from gearcad.report.study import Study

__all__ = [
    "area_of_existence",
    "cavity",
    "fillets",
    "load_sharing",
    "mesh",
    "path_of_contact",
    "root_stress",
    "subsurface_stress",
    "tooth",
    "transmission_error",
    "wire_path",
]

_T = TypeVar("_T")
# A design never changes, so several plots of the latest one share its solutions.
_study = lru_cache(maxsize=1)(Study)


def tooth(design: Design, name: str | None = None) -> Figure:
    """A part's tooth, dimensioned, with its segments and the path of the mate's tip."""
    part = _part(design, name)
    return tooth_figure(part, design.gears.sites[part.name])


def mesh(design: Design, name: str | None = None) -> Figure:
    """A pair in mesh, with its lines of action."""
    return mesh_figure(_pair(design, name))


def path_of_contact(design: Design, name: str | None = None) -> Figure:
    """A pair's contact stress and specific sliding. Without a load, the sliding alone."""
    pair = _pair(design, name)
    return path_figure(pair, _study(design).flanks(pair))


def subsurface_stress(design: Design, name: str | None = None) -> Figure:
    """Stresses against depth, under the highest contact of a pair's drive flanks."""
    pair = _pair(design, name)
    design_load(design)
    flanks = _study(design).flanks(pair)
    if Side.DRIVE not in flanks:
        raise DesignError("name", f"undercut leaves the drive flanks of {pair.name} no contact")
    return subsurface_figure(flanks[Side.DRIVE])


def root_stress(design: Design, name: str | None = None) -> Figure:
    """The stress field in a part's loaded tooth, and the stress along its roots."""
    part = _part(design, name)
    return root_figure(_study(design).root(part.name))


def fillets(design: Design, name: str | None = None) -> Figure:
    """A part's fillet beside the other kinds that fit. With a load, also their stresses."""
    part = _part(design, name)
    return fillets_figure(_study(design).fillets(part.name).made)


def transmission_error(design: Design, name: str | None = None) -> Figure:
    """A spur pair's transmission error through one pitch, and against torque."""
    pair = _pair(design, name)
    solved = _solved(design, pair)
    return error_figure(pair, solved.sweep, solved.torque)


def load_sharing(design: Design, name: str | None = None) -> Figure:
    """The load and the Hertz pressure on one pair of a spur pair's teeth, which are elastic."""
    pair = _pair(design, name)
    contact = _solved(design, pair).contact
    assert contact is not None
    return sharing_figure(pair, contact)


def area_of_existence(design: Design, name: str | None = None) -> Figure:
    """A pair's place among all with its teeth and its drive pitch factor."""
    pair = _pair(design, name)
    return area_figure(pair, area.area_of_existence(pair))


def wire_path(design: Design, name: str | None = None) -> Figure:
    """The way of the wire around a part, or around a cavity such as ``"pinion-cavity"``."""
    if design.spec.edm is None:
        raise DesignError("edm", "is missing; add an [edm] table with a wire_diameter")
    return wire_figure(_chosen(_study(design).shop.wire_plans, name))


def cavity(design: Design, name: str | None = None) -> Figure:
    """A molded part, with its cavity over it."""
    if design.spec.mold is None:
        raise DesignError("mold", "is missing; add a [mold] table with a shrinkage")
    molds = _study(design).shop.molds.items()
    shapes = {part: (design.parts[part], tools.cavity) for part, tools in molds}
    return cavity_figure(*_chosen(shapes, name))


def _part(design: Design, name: str | None) -> Gear:
    return _chosen(design.parts, name)


def _pair(design: Design, name: str | None) -> Pair:
    if not design.pairs:
        raise DesignError(
            next(iter(design.parts)), "this plot needs two parts; add this one's mate"
        )
    return _chosen({pair.name: pair for pair in design.pairs}, name)


def _chosen(named: Mapping[str, _T], name: str | None) -> _T:
    if name is None:
        return next(iter(named.values()))
    if name not in named:
        raise DesignError("name", f"must be {' or '.join(map(repr, named))}, not {name!r}")
    return named[name]


def _solved(design: Design, pair: Pair) -> MeshSimulation:
    solved = _study(design).simulation.meshes[Side.DRIVE][design.pairs.index(pair)]
    if solved.refusal:
        raise solved.refusal
    return solved
