"""`gearcad simulate`: root stress, loaded contact, tip relief and ranking."""

from collections.abc import Iterable
from concurrent.futures import Executor

from gearcad.designfile.design import Design
from gearcad.elasticity.root_stress import TOLERANCE, RootStress
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.progress import Progress, silent
from gearcad.results import Data, as_data
from gearcad.simulation.ranking import Criterion, rank_members
from gearcad.simulation.relief import choose_relief
from gearcad.simulation.root import whole_load
from gearcad.simulation.run import run_simulation
from gearcad.simulation.summary import summarize_simulation
from gearcad.tables import choice, number, suggestion


def simulate(
    design: Design, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> Data:
    """Root stress and loaded contact, by finite elements.

    Parameters
    ----------
    design
        A design with a ``[load]``.
    torques
        Input torques in N m or lbf in; by default 25 to 150 % of the design's.
    progress
        Called with the task and the share of it that is done.

    Returns
    -------
    What `gearcad simulate --json` prints, in the design's units; transmission error is in um.

    >>> import gearcad
    >>> teeth = {"teeth": 24, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth, load={"torque": 30})
    >>> round(simulate(design)["loaded"]["effective_contact_ratio"], 1)
    1.7
    """
    simulation = run_simulation(design.operation, torques, progress=progress)
    return as_data(summarize_simulation(simulation, design.name))


def root_stress(
    design: Design,
    part: str,
    flank: str = "drive",
    load_diameter: float | None = None,
    *,
    force: float | None = None,
    tolerance: float = TOLERANCE,
) -> RootStress:
    """Stress along both roots of one loaded tooth, on its transverse section.

    Parameters
    ----------
    design, part, flank
        The design, the name of one of its parts, and ``"drive"`` or ``"coast"``.
    load_diameter
        In mm or in; on a rack, a height above the reference line. By default the load is at the
        highest point of single contact.
    force
        Normal and transverse, in N or lbf; by default all that the torque puts on that flank.
        With a `coast_torque` of 0, a coast flank needs it.
    tolerance
        The mesh is refined until no peak changes by more than this share.

    Returns
    -------
    A value with `tensile` and `compressive` in MPa or psi, both roots, and the whole `field`.

    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 24, "face_width": 10})
    >>> round(root_stress(design, "pinion", load_diameter=50, force=1000).tensile, -1)
    150.0
    """
    if part not in design.parts:
        fix = suggestion(str(part), design.parts) or f"it has {', '.join(design.parts)}"
        raise DesignError("part", f"this design has no {part!r}", advice=fix)
    if force is not None:
        force = number(above=0)(force, "force")
    load = whole_load(design.operation, part, Side(choice(Side)(flank, "flank")), force)
    if load_diameter is not None:
        load = load.at_level(number()(load_diameter, "load_diameter"))
    return load.solve(design.operation, number(least=1e-4, most=1)(tolerance, "tolerance"))


def relieve(
    design: Design, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> Design:
    """Find the tip relief whose highest transmission error is least.

    Helical or misaligned teeth also get crowning, and enough of both that no edge is pressed.

    Parameters
    ----------
    design, torques, progress
        As in `simulate`. The design needs two parts or more.

    Returns
    -------
    The design with the same relief on both tips of a mesh, in place of any that they had. Coast
    flanks get theirs if a pair has a `coast_torque`. Crowning goes on the pinion, or the planet.

    >>> import gearcad
    >>> teeth = {"teeth": 24, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth, load={"torque": 30})
    >>> round(relieve(design, [30]).tables["pinion"]["drive_tip_relief"], 2)
    0.01
    """
    return design.replace(**choose_relief(design, torques, progress).parts)


def rank_family(
    design: Design,
    teeth: Iterable[int] | None = None,
    torques: Iterable[float] | None = None,
    *,
    by: str = Criterion.TRANSMISSION_ERROR,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> Data:
    """Rank the design's family of equal efficiency by how its members run under load.

    Parameters
    ----------
    design, torques, progress
        As in `simulate`. The design is a pinion with a gear.
    teeth
        The pinion's tooth counts, as in `equal_efficiency_family`.
    by
        ``"transmission_error"``, ``"contact_stress"`` or ``"root_stress"``: the lowest is first.
    executor
        Solves the members, and is left running; by default, a process for each core.

    Returns
    -------
    What `gearcad simulate --rank --json` prints. Each of ``members`` has its geometry, its
    ``loaded`` figures at the design's torque, its ``highest`` over `torques`, and its ``tables``.

    >>> import gearcad
    >>> teeth = {"teeth": 24, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth, load={"torque": 30})
    >>> ranking = rank_family(design, [22, 28], [30], by="root_stress")
    >>> [member["pinion_teeth"] for member in ranking["members"]]
    [22, 28]
    """
    return as_data(rank_members(design, teeth, torques, by, executor, progress))
