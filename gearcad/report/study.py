"""Everything that a report shows of one design. Each result is solved once, when first needed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from gearcad.analysis.contact import LoadedFlanks
from gearcad.commands.analyze import analyze, loaded_flanks
from gearcad.commands.inspect import inspect
from gearcad.commands.shop import ShopWork, shop_work
from gearcad.commands.simulation.root import PartRoot
from gearcad.commands.simulation.run import Simulation, run_simulation
from gearcad.commands.simulation.simulate import summary
from gearcad.designfile.design import Design
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.progress import Progress, silent
from gearcad.report.fillets import FilletChoices, fillet_choices


@dataclass(frozen=True, eq=False)
class Study:
    design: Design
    progress: Progress = silent
    _fillets: dict[str, FilletChoices] = field(default_factory=dict, init=False, repr=False)

    @property
    def is_loaded(self) -> bool:
        """A rack alone has no torque."""
        return self.design.spec.load is not None and list(self.design.parts) != ["rack"]

    @cached_property
    def analysis(self) -> dict[str, Any]:
        return analyze(self.design)

    @cached_property
    def inspection(self) -> dict[str, Any]:
        return inspect(self.design)

    @cached_property
    def shop(self) -> ShopWork:
        return shop_work(self.design)

    @cached_property
    def simulation(self) -> Simulation:
        """Raises `DesignError` unless the design `is_loaded`."""
        return run_simulation(self.design, progress=self.progress)

    @cached_property
    def simulated(self) -> dict[str, Any]:
        """What `simulate` returns; empty without a load."""
        return summary(self.simulation) if self.is_loaded else {}

    @cached_property
    def warnings(self) -> list[str]:
        """Those of every command."""
        results = (self.analysis, self.inspection, self.simulated)
        found = (text for result in results for text in result.get("warnings", ()))
        return list(dict.fromkeys([*found, *self._unsolved(), *self.shop.warnings]))

    def _unsolved(self) -> Iterator[str]:
        """Where loaded contact applies, which is to spur pairs, but could not be had."""
        for side, meshes in self.simulation.meshes.items() if self.is_loaded else ():
            for mesh in meshes:
                if mesh.refusal and mesh.pair and not mesh.pair.pinion.helix_angle:
                    yield f"the {side} flanks have no loaded contact: {mesh.refusal}"

    def mesh(self, pair: Pair) -> dict[str, Any]:
        """The entries of `analysis` for one pair."""
        return _of_pair(self.analysis, pair)

    def loaded_mesh(self, pair: Pair, side: Side = Side.DRIVE) -> dict[str, Any]:
        """The entries of `simulated` for one pair; empty if that side was not simulated."""
        return _of_pair(
            self.simulated.get(side, {}) if side is Side.COAST else self.simulated, pair
        )

    def flanks(self, pair: Pair) -> dict[Side, LoadedFlanks]:
        """The sides that touch and carry a load."""
        return {
            side: each
            for side in Side
            for each in loaded_flanks(self.design, side)
            if each.pair is pair and each.moment and each.mesh.contact_ratio
        }

    def root(self, name: str) -> PartRoot:
        return self.simulation.roots()[name]

    def fillets(self, name: str) -> FilletChoices:
        if name not in self._fillets:
            root = self.root(name) if self.is_loaded else None
            self._fillets[name] = fillet_choices(self.design, name, root)
        return self._fillets[name]


def _of_pair(result: dict[str, Any], pair: Pair) -> dict[str, Any]:
    return result["meshes"][pair.name] if "meshes" in result else result
