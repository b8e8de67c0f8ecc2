"""The other fillets that a part could have, and their stress under the same load."""

from dataclasses import dataclass, replace

from gearcad.commands.simulation.loads import own_side
from gearcad.commands.simulation.root import PartRoot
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

TOLERANCE = 0.01
"""Of the stresses that the report solves only to compare."""


@dataclass(frozen=True, eq=False)
class FilletChoice:
    """`stress` is None without a load."""

    part: Gear
    stress: RootStress | None

    @property
    def kind(self) -> str:
        return str(self.part.fillet.kind)


@dataclass(frozen=True, eq=False)
class FilletChoices:
    """The first of `made` is the design's own. `refused` says, by kind, why one cannot be made."""

    made: list[FilletChoice]
    refused: dict[str, str]


def fillet_choices(design: Design, name: str, root: PartRoot | None) -> FilletChoices:
    own, site = design.parts[name], _usual_site(design, name)
    choices = FilletChoices([FilletChoice(own, root.tooth if root else None)], {})
    for kind, strategy in _strategies(own).items():
        if kind == own.fillet.kind:
            continue
        try:
            part = with_fillet(design.gears, design.spec, name, strategy(site)).parts[name]
            stress = _stress(design, part, root) if root else None
        except DesignError as error:
            choices.refused[kind] = error.reason.partition("; ")[0]
        else:
            choices.made.append(FilletChoice(part, stress))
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


def _stress(design: Design, part: Gear, root: PartRoot) -> RootStress:
    loaded = part if own_side(design, root.load.part) is Side.DRIVE else part.swapped()
    return replace(root.load, part=loaded).solve(design, TOLERANCE)
