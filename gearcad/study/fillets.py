"""The other fillets that a part could have, and their stress under the same load."""

from dataclasses import dataclass, replace

from gearcad.designfile.design import Design
from gearcad.elasticity.root_stress import RootStress
from gearcad.errors import DesignError
from gearcad.geometry.fillets.circular import CircularFillet
from gearcad.geometry.fillets.generated import RackFillet
from gearcad.geometry.fillets.site import FilletSite, FilletStrategy
from gearcad.geometry.fillets.trajectory import trajectory_fillet
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.resolve.assemble import with_fillet
from gearcad.geometry.resolve.tips import STANDARD_CLEARANCE
from gearcad.geometry.spec import FilletKind
from gearcad.quantities import Quantity
from gearcad.results import Result, shown
from gearcad.simulation.root import PartRoot, ToothLoad

TOLERANCE = 0.01
"""Of the stresses that the report solves only to compare."""


@dataclass(frozen=True, kw_only=True)
class FilletSummary(Result):
    least_radius: float = shown("Least radius", Quantity.LENGTH)
    clearance: float = shown("Clearance", Quantity.LENGTH)
    root_stress: float | None = shown("Root stress", Quantity.STRESS)
    compressive_stress: float | None = shown("Compression behind the tooth", Quantity.STRESS)


@dataclass(frozen=True, eq=False)
class FilletChoice:
    """`stress` is None without a load."""

    part: Gear
    site: FilletSite
    stress: RootStress | None

    @property
    def kind(self) -> str:
        return str(self.part.fillet.kind)

    @property
    def summary(self) -> FilletSummary:
        return FilletSummary(
            least_radius=self.part.fillet.least_radius,
            clearance=max(self.site.mate_tip_height - self.part.fillet.root_height, 0.0),
            root_stress=self.stress.tensile if self.stress else None,
            compressive_stress=self.stress.compressive if self.stress else None,
        )


@dataclass(frozen=True, eq=False)
class FilletChoices:
    """`refused` says, by kind, why one cannot be made."""

    made: list[FilletChoice]
    refused: dict[str, str]


def fillet_choices(
    design: Design, name: str, root: PartRoot | None, others: FilletChoices
) -> FilletChoices:
    """The design's own, and then the `others`."""
    own = FilletChoice(design.parts[name], _usual_site(design, name), root.tooth if root else None)
    return FilletChoices([own, *others.made], others.refused)


def other_fillets(design: Design, name: str, load: ToothLoad | None) -> FilletChoices:
    own, site = design.parts[name], _usual_site(design, name)
    choices = FilletChoices([], {})
    for kind, strategy in _strategies(own).items():
        if kind == own.fillet.kind:
            continue
        try:
            part = with_fillet(design.gears, design.spec, name, strategy(site)).parts[name]
            stress = _stress(design, part, load) if load else None
        except DesignError as error:
            choices.refused[kind] = error.cause
        else:
            choices.made.append(FilletChoice(part, site, stress))
    return choices


def _strategies(part: Gear) -> dict[FilletKind, FilletStrategy]:
    strategies: dict[FilletKind, FilletStrategy] = {
        FilletKind.TRAJECTORY: trajectory_fillet,
        FilletKind.CIRCULAR: CircularFillet(None),
    }
    if part.kind is Kind.EXTERNAL:
        strategies[FilletKind.RACK] = RackFillet(helix_angle=part.helix_angle)
    return strategies


def _usual_site(design: Design, name: str) -> FilletSite:
    """An optimized fillet's site has only a least clearance, which no other kind would be given."""
    site = design.gears.sites[name]
    if design.spec.parts[name].fillet is not FilletKind.OPTIMIZED:
        return site
    usual = site.mate_tip_height - STANDARD_CLEARANCE * design.parts[name].module
    return replace(site, root_height=min(site.root_height, usual))


def _stress(design: Design, part: Gear, load: ToothLoad) -> RootStress:
    loaded = part if design.operation.own_side(load.part) is Side.DRIVE else part.swapped()
    return replace(load, part=loaded).solve(design.operation, TOLERANCE)
