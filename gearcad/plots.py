"""The report's plots, as Matplotlib figures.

Each function takes a design and a `name`: that of a part, such as ``"pinion"``, or of a pair,
such as ``"sun-planet"``. Without one it draws the first. None uses pyplot or changes a setting,
all are safe in threads, and one that does not apply to the design raises `DesignError`.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from matplotlib.figure import Figure

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.report.figures.contact import path_figure, subsurface_figure
from gearcad.report.figures.loaded import error_figure, pattern_figure, sharing_figure
from gearcad.report.figures.mesh import area_figure, mesh_figure
from gearcad.report.figures.root import fillets_figure, root_figure
from gearcad.report.figures.shop import cavity_figure, wire_figure
from gearcad.report.figures.style import one_at_a_time
from gearcad.report.figures.tooth import tooth_figure
from gearcad.simulation.run import MeshSimulation
from gearcad.study.study import Study
from gearcad.synthesis import area

__all__ = [
    "area_of_existence",
    "cavity",
    "contact_pattern",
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


@one_at_a_time()
def tooth(design: Design, name: str | None = None) -> Figure:
    """A part's tooth, dimensioned, with its segments and the path of the mate's tip.

    `design`: any design. `name`: the part; by default the first.
    Lengths are in the design's units.

    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
    >>> figure = tooth(design)
    """
    part = _part(design, name)
    return tooth_figure(part, design.gears.sites[part.name])


@one_at_a_time()
def mesh(design: Design, name: str | None = None) -> Figure:
    """A pair in mesh, with its lines of action.

    `design`: with two parts or more. `name`: the pair; by default the first.
    Drawn to scale.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> figure = mesh(design)
    """
    return mesh_figure(_pair(design, name))


@one_at_a_time()
def path_of_contact(design: Design, name: str | None = None) -> Figure:
    """A pair's contact stress and specific sliding. Without a load, the sliding alone.

    `design`: with two parts or more. `name`: the pair; by default the first.
    Stress is in MPa, or psi for a design in inches.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> figure = path_of_contact(design)
    """
    pair = _pair(design, name)
    return path_figure(pair, _study(design).flanks(pair))


@one_at_a_time()
def subsurface_stress(design: Design, name: str | None = None) -> Figure:
    """Stresses against depth, under the highest contact of a pair's drive flanks.

    `design`: with a pair and a ``[load]``. `name`: the pair; by default the first.
    Stress and depth are in the design's units.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part, load={"torque": 20})
    >>> figure = subsurface_stress(design)
    """
    pair = _pair(design, name)
    design.operation.require_load()
    flanks = _study(design).flanks(pair)
    if Side.DRIVE not in flanks:
        raise DesignError("name", f"undercut leaves the drive flanks of {pair.name} no contact")
    return subsurface_figure(flanks[Side.DRIVE])


@one_at_a_time()
def root_stress(design: Design, name: str | None = None) -> Figure:
    """The stress field in a part's loaded tooth, and the stress along its roots.

    `design`: with a ``[load]``. `name`: the part; by default the first.
    Stress is in MPa, or psi for a design in inches.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part, load={"torque": 20})
    >>> figure = root_stress(design)
    """
    part = _part(design, name)
    return root_figure(_study(design).root(part.name))


@one_at_a_time()
def fillets(design: Design, name: str | None = None) -> Figure:
    """A part's fillet beside the other kinds that fit. With a load, also their stresses.

    `design`: any design. `name`: the part; by default the first.
    Drawn to scale.

    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
    >>> figure = fillets(design)
    """
    part = _part(design, name)
    return fillets_figure(_study(design).fillets(part.name).made)


@one_at_a_time()
def transmission_error(design: Design, name: str | None = None) -> Figure:
    """A pair's transmission error through one pitch, and against torque.

    `design`: with a pair and a ``[load]``. `name`: the pair; by default the first.
    The error is in micrometers along the line of action.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part, load={"torque": 20})
    >>> figure = transmission_error(design)
    """
    pair = _pair(design, name)
    solved = _solved(design, pair)
    return error_figure(pair, solved.sweep, solved.torque)


@one_at_a_time()
def load_sharing(design: Design, name: str | None = None) -> Figure:
    """The load and the Hertz pressure on one pair of teeth, which are elastic.

    `design`: with a pair and a ``[load]``. `name`: the pair; by default the first.
    Pressure is in MPa, or psi for a design in inches.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part, load={"torque": 20})
    >>> figure = load_sharing(design)
    """
    pair = _pair(design, name)
    contact = _solved(design, pair).contact
    assert contact is not None
    return sharing_figure(pair, contact)


@one_at_a_time()
def contact_pattern(design: Design, name: str | None = None) -> Figure:
    """The pressure over a pair's unrolled flank, and the load and root stress along its face.

    `design`: with a pair and a ``[load]``. `name`: the pair; by default the first.
    Pressure is in MPa, or psi for a design in inches.

    >>> import gearcad
    >>> part, load = {"teeth": 20, "face_width": 10}, {"torque": 20, "misalignment": 0.01}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part, load=load)
    >>> figure = contact_pattern(design)
    """
    pair = _pair(design, name)
    contact = _solved(design, pair).contact
    assert contact is not None
    return pattern_figure(pair, contact)


@one_at_a_time()
def area_of_existence(design: Design, name: str | None = None) -> Figure:
    """A pair's place among all with its teeth and its drive pitch factor.

    `design`: with two gears or more. `name`: the pair; by default the first.
    Its axes are the drive profile angles at the tips, in degrees.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> figure = area_of_existence(design)
    """
    pair = _pair(design, name)
    return area_figure(pair, area.area_of_existence(pair))


@one_at_a_time()
def wire_path(design: Design, name: str | None = None) -> Figure:
    """The way of the wire around a part, or around a cavity such as ``"pinion-cavity"``.

    `design`: with an ``[edm]`` table. `name`: the part or cavity; by default the first.
    Drawn to scale.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> edm = {"wire_diameter": 0.25, "spark_gap": 0.02}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, edm=edm)
    >>> figure = wire_path(design)
    """
    if design.spec.edm is None:
        raise DesignError("edm", "is missing; add an [edm] table with a wire_diameter")
    return wire_figure(_chosen(_study(design).shop.wire_plans, name))


@one_at_a_time()
def cavity(design: Design, name: str | None = None) -> Figure:
    """A molded part, with its cavity over it.

    `design`: with a ``[mold]`` table. `name`: the part; by default the first.
    Drawn to scale.

    >>> import gearcad
    >>> part, mold = {"teeth": 20, "face_width": 10}, {"shrinkage": 0.02}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, mold=mold)
    >>> figure = cavity(design)
    """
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
