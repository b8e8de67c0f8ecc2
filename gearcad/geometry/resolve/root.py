"""The choice of fillet, and the checks on the finished tooth."""

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.fillets.circular import CircularFillet
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.nodes import DEFAULT_NODE_COUNT, NodeFillet
from gearcad.geometry.fillets.site import FilletSite, FilletStrategy
from gearcad.geometry.fillets.trajectory import trajectory_fillet
from gearcad.geometry.flank import Side
from gearcad.geometry.resolve.cutter import rack_strategy
from gearcad.geometry.resolve.draft import Draft
from gearcad.geometry.spec import FilletKind, PartSpec
from gearcad.tables import KeyRole, keys_with

_ROLE_OF_FILLET = {
    FilletKind.CIRCULAR: KeyRole.CIRCULAR_FILLET,
    FilletKind.RACK: KeyRole.RACK_FILLET,
    FilletKind.OPTIMIZED: KeyRole.OPTIMIZED_FILLET,
}


def strategy(part: Draft) -> FilletStrategy:
    """An optimized fillet that is not frozen starts as the default; elasticity replaces it."""
    spec = part.spec
    _check_keys_apply(part)
    if callable(spec.fillet):
        return NodeFillet(spec.fillet, spec.fillet_nodes or DEFAULT_NODE_COUNT)
    if spec.fillet_nodes is not None and spec.fillet is not FilletKind.OPTIMIZED:
        raise part.error(
            "fillet_nodes", "is for an optimized fillet or a fillet function", advice="remove it"
        )
    if spec.fillet is FilletKind.CIRCULAR:
        return CircularFillet(spec.fillet_radius)
    if spec.fillet is FilletKind.RACK:
        return rack_strategy(part)
    return spec.frozen_fillet or trajectory_fillet


def _check_keys_apply(part: Draft) -> None:
    spec = part.spec
    for kind, role in _ROLE_OF_FILLET.items():
        for key in keys_with(PartSpec, role):
            if getattr(spec, key) is not None and spec.fillet is not kind:
                raise part.error(
                    key,
                    "does nothing with this fillet",
                    advice=f'remove it or set fillet = "{kind}"',
                )
    for key in keys_with(PartSpec, KeyRole.SEARCH):
        if spec.frozen_fillet and getattr(spec, key) is not None:
            raise part.error(
                key,
                "does nothing beside frozen_fillet",
                advice="remove one, and freeze the design again",
            )


def check_flanks_remain(site: FilletSite, forms: dict[Side, float]) -> None:
    """Refuse a flank whose involute the fillet has used up. `forms` are rolls."""
    for side, roll in forms.items():
        tooth, relief = site.tooth, site.tooth.relief(side)
        if roll >= tooth.corner(side).flank_roll - 1e-6 * tooth.module:
            raise site.error(
                "teeth",
                f"undercut leaves nothing of the {side} flank",
                advice="use more teeth, a positive profile_shift, a higher "
                f"{side}_pressure_angle, or a shorter tip on the mate",
            )
        if relief and roll >= relief.start_roll:
            raise site.error(
                f"{side}_relief_start", "lies in the undercut", advice="start it nearer the tip"
            )


def check_tooth_stands(site: FilletSite, fillet: Fillet) -> None:
    """Refuse a tooth that its two fillets cut through."""
    check_flanks_remain(site, {side: fillet.form(side).roll for side in Side})
    tooth = site.tooth
    after = plane.unwrap(tooth.curvature, fillet.sample(24))
    if tooth.curvature:
        after = after.real + 1j * np.unwrap(after.imag, period=2 * np.pi / abs(tooth.curvature))
    drive, coast = (
        plane.unwrap(tooth.curvature, side.frame(tooth.flank(side).point_and_normal(rolls)[0]))
        for side in Side
        for rolls in [np.linspace(fillet.form(side).roll, tooth.corner(side).flank_roll, 12)]
    )
    ahead = np.concatenate([drive[::-1], after])
    behind = np.concatenate([after - 1j * tooth.pitch, coast])
    # The two chains share the tip and the periodic root, so only a true crossing counts.
    if _cross(ahead[1:-1], behind[1:-1]):
        raise site.error(
            "teeth",
            "the fillets cut right through the tooth",
            advice="use more teeth, a positive profile_shift, less clearance, or higher pressure "
            "angles",
        )


def _cross(first: np.ndarray, second: np.ndarray) -> bool:
    along, other = np.diff(first)[:, None], np.diff(second)[None, :]
    between = second[None, :-1] - first[:-1, None]
    splits_second = plane.cross(along, between) * plane.cross(along, between + other) < 0
    splits_first = plane.cross(other, between) * plane.cross(other, between - along) < 0
    return bool((splits_first & splits_second).any())
