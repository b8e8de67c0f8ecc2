"""Everything that a report shows of one design. Each result is solved once, when first needed."""

from concurrent.futures import Executor
from functools import cached_property, partial

from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.summary.meshes import MeshSummary
from gearcad.analysis.summary.whole import Analysis, summarize
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.notices import Notice, distinct
from gearcad.progress import Progress, silent
from gearcad.rating.ranges import OUTSIDE_METHOD
from gearcad.rating.summary import Rating, rate_design
from gearcad.shop.measurements import Measurements, measure
from gearcad.shop.work import ShopWork, shop_work
from gearcad.simulation.contact_summary import LoadedSummary
from gearcad.simulation.root import PartRoot, drive_loads
from gearcad.simulation.run import Simulation, run_simulation
from gearcad.simulation.summary import SimulationSummary, summarize_simulation
from gearcad.study.fillets import FilletChoices, fillet_choices, other_fillets
from gearcad.study.reversal import reversal_stresses
from gearcad.study.standard import has_standard_angles, standard_design
from gearcad.workers import Ahead


class Study:
    """With an `executor`, the slow results are begun there at once, in the order of their need.

    `one_solver` says that it has a single process. Drawing would then wait for it, so the
    reversal is solved in this one.
    """

    def __init__(
        self,
        design: Design,
        progress: Progress = silent,
        executor: Executor | None = None,
        *,
        one_solver: bool = False,
    ) -> None:
        self.design, self.progress = design, progress
        self._fillets: dict[str, FilletChoices] = {}
        executor = executor if self.is_loaded else None
        self._simulation = Ahead(partial(_simulation_with_fields, design), executor)
        self._others = {
            name: Ahead(partial(_other_fillets, design, name), executor) for name in design.parts
        }
        self._rating = Ahead(partial(_rating_or_refusal, design), executor)
        self._standard = Ahead(partial(_solved_standard, design), executor)
        self._reversal = Ahead(partial(_reversal, design), None if one_solver else executor)

    @property
    def is_loaded(self) -> bool:
        return self.design.operation.is_loaded

    @cached_property
    def analysis(self) -> Analysis:
        return summarize(self.design.operation, self.design.name)

    @cached_property
    def measurements(self) -> Measurements:
        return measure(self.design)

    @cached_property
    def shop(self) -> ShopWork:
        return shop_work(self.design)

    @cached_property
    def simulation(self) -> Simulation:
        """Raises `DesignError` unless the design `is_loaded`."""
        here = partial(run_simulation, self.design.operation, progress=self.progress)
        return self._simulation.outcome(here)

    @cached_property
    def simulated(self) -> SimulationSummary | None:
        """None without a load."""
        return summarize_simulation(self.simulation) if self.is_loaded else None

    @cached_property
    def rating_or_refusal(self) -> Rating | DesignError:
        return self._rating.outcome(partial(_rating_or_refusal, self.design))

    @cached_property
    def standard(self) -> "Study | None":
        """Of standard gears in the same place, if they differ. `DesignError` says why none fit."""
        return self._standard.outcome(partial(_solved_standard, self.design, self.progress))

    @cached_property
    def reversal(self) -> dict[str, float | None]:
        """The root stress of each part under a reversed load that the design does not state."""
        return self._reversal.outcome(partial(_reversal, self.design))

    @property
    def rating(self) -> Rating | None:
        """None without a load, a mate, or data for a material."""
        found = self.rating_or_refusal
        return found if isinstance(found, Rating) else None

    @property
    def method_notices(self) -> list[Notice]:
        """Where the rating is outside the range of its method."""
        found = self.rating.notices if self.rating else ()
        return [notice for notice in found if notice.code == OUTSIDE_METHOD]

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """Those of every command, but for the `method_notices`."""
        found = [*self.analysis.notices, *self.measurements.notices]
        if self.simulated:
            found += self.simulated.notices
        if self.rating:
            found += [each for each in self.rating.notices if each not in self.method_notices]
        return distinct([*found, *self.shop.notices])

    def mesh(self, pair: Pair) -> MeshSummary:
        return self.analysis.every_mesh[pair.name]

    def loaded_contact(self, pair: Pair, side: Side = Side.DRIVE) -> LoadedSummary | None:
        """None where that side was not solved."""
        if self.simulated is None or side not in self.simulated.sides:
            return None
        return self.simulated.sides[side].every_mesh[pair.name].loaded

    def flanks(self, pair: Pair) -> dict[Side, LoadedFlanks]:
        """The sides that touch and carry a load."""
        flanks = {}
        for side in Side if self.is_loaded else ():
            for case in self.design.operation.cases(side):
                if case.pair.name == pair.name and case.torque and pair.flank(side).contact_ratio:
                    flanks[side] = LoadedFlanks(case)
        return flanks

    def root(self, name: str) -> PartRoot:
        return self.simulation.roots()[name]

    def fillets(self, name: str) -> FilletChoices:
        if name not in self._fillets:
            root = self.root(name) if self.is_loaded else None
            others = self._others[name].outcome(lambda: None)
            if others is None:
                others = other_fillets(self.design, name, root.load if root else None)
            self._fillets[name] = fillet_choices(self.design, name, root, others)
        return self._fillets[name]


def _simulation_with_fields(design: Design) -> Simulation:
    """With the stress fields that a report draws, so that its own process need not load SciPy."""
    simulation = run_simulation(design.operation)
    for root in simulation.roots().values():
        _ = root.tooth.field
    return simulation


def _other_fillets(design: Design, name: str) -> FilletChoices | None:
    """None for a planet: only the simulation tells which of its loads counts."""
    load, *more = drive_loads(design.operation, name)
    return None if more else other_fillets(design, name, load)


def _rating_or_refusal(design: Design) -> Rating | DesignError:
    try:
        return rate_design(design)
    except DesignError as refusal:
        return refusal


def _reversal(design: Design) -> dict[str, float | None]:
    """Only the comparison with standard gears shows it."""
    if has_standard_angles(design) or not design.operation.is_loaded:
        return {}
    return reversal_stresses(design.operation)


def _solved_standard(design: Design, progress: Progress = silent) -> Study | None:
    if not design.pairs or has_standard_angles(design):
        return None
    standard = Study(standard_design(design), progress)
    # Asking solves them, here and now.
    _ = standard.simulated, standard.rating
    return standard
