"""What the tolerances ask of the teeth above their fillets: backlash, and room in a ring."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.approach import Approach
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.gear import Kind
from gearcad.geometry.interference import involute_margin, tip_margin
from gearcad.geometry.made_tooth import made_tooth, thickened
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.solve import last_good
from gearcad.geometry.spec import GeometrySpec

Backlashes = Sequence[float | None]
"""One for each mesh. None is what the teeth leave."""

_ROUNDS = 4
"""The backlash hardly moves the band, so each round gains three digits."""
_MOST_CUT, _SPARE = 0.5, 0.005
"""In modules: what a ring's default tip may lose to the tolerances, and the gap that it keeps."""


def approach_of(spec: GeometrySpec, mesh: DraftMesh, part: Draft | None = None) -> Approach:
    """As `part` sees it, or else the pinion."""
    approach = spec.approach((mesh.pinion.name, mesh.gear.name), mesh.seen_from(mesh.pinion))
    return approach.flipped() if part is mesh.gear else approach


def least_backlashes(
    spec: GeometrySpec, fitted: Callable[[Backlashes], Sequence[DraftMesh]]
) -> Backlashes:
    """The least that never jams, for each mesh. `fitted` gives the meshes with a trial backlash."""
    if len(spec.parts) == 1:
        raise DesignError("mesh.backlash", '"auto" needs a mate', advice="give a length")
    found: list[float | None] = [None] * (len(spec.parts) - 1)
    if all(approach_of(spec, mesh) == Approach() for mesh in fitted(found)):
        raise DesignError(
            "mesh.backlash",
            '"auto" follows from the tolerances, and none is stated',
            advice="add [tolerances], or give a length",
        )
    steps = 10**spec.units.decimals
    for index in range(len(found)):
        for _ in range(_ROUNDS):
            mesh = fitted(found)[index]
            drawn = mesh.seen_from(mesh.pinion)
            needed = drawn.backlash - _tightest(drawn, approach_of(spec, mesh)).backlash
            if found[index] is None and needed <= drawn.backlash:
                break
            found[index] = math.ceil(needed * steps) / steps
    return found


def clear_ring_tips(mesh: DraftMesh, approach: Approach, log: Log) -> None:
    """Shorten a ring's default tip until it meets neither the pinion's tip nor its base circle."""
    ring, module = mesh.gear, mesh.gear.basis.module
    if ring.kind is not Kind.INTERNAL or not mesh.pinion.real or ring.tip_is_stated:
        return
    drawn = mesh.seen_from(mesh.pinion)

    def is_clear(cut: float, spare: float = _SPARE * module) -> bool:
        own = made_tooth(drawn.own, 0.0, approach.own.longer)
        mate = made_tooth(drawn.mate, 0.0, approach.mate.longer - cut)
        near = Engagement(own, mate, drawn.separation - approach.nearer)
        far = Engagement(own, mate, drawn.separation + approach.farther)
        return min(involute_margin(near), tip_margin(near), tip_margin(far)) >= spare

    if approach == Approach() or is_clear(0.0, 0.0) or not is_clear(_MOST_CUT * module):
        return
    ring.tip_height -= last_good(is_clear, _MOST_CUT * module, 0.0, 20)
    log.derived[f"{ring.name}.{ring.tip_key}"] = (
        f"cut back, to clear {mesh.pinion.name} within the tolerances"
    )


def _tightest(mesh: Engagement, approach: Approach) -> Engagement:
    return replace(
        mesh,
        own=thickened(mesh.own, approach.own.thicker / 2),
        mate=thickened(mesh.mate, approach.mate.thicker / 2),
        separation=mesh.separation - approach.nearer,
    )
