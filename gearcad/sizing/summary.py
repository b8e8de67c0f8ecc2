"""The choice as a result: the sets side by side, and what the search saw."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.analysis.mesh import mesh_efficiency, specific_sliding
from gearcad.designfile.design import Design
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.rating.details import from_metric
from gearcad.rating.limits import Limit
from gearcad.results import Result, listed, noticed, shown
from gearcad.sizing.cloud import CloudPoints
from gearcad.sizing.counts import ratio_of
from gearcad.sizing.judging import Judgment
from gearcad.sizing.merits import highest_bearing_load
from gearcad.text import significant
from gearcad.units import Units
from gearcad.views import Table, View

USUAL_FRICTION = 0.05
"""For the efficiency of a load that states none."""


@dataclass(frozen=True, kw_only=True)
class Option(Result):
    """One set of gears. Of a planetary set, each figure is that of the worse mesh.

    The contact ratio, sliding and efficiency are those of the loaded flanks as drawn. The bearing
    load is under the duty's heaviest torque. Unless `is_rated`, the capacity is the screen's.
    """

    center_distance: float = shown("Center distance", Quantity.LENGTH)
    torque_capacity: float = shown("Torque capacity", Quantity.TORQUE)
    is_rated: bool = shown("Rated in full")
    teeth: tuple[int, ...] = listed()
    teeth_text: str = shown("Teeth")
    ratio: float = shown("Ratio", Quantity.RATIO)
    module: float = shown("Module", Quantity.LENGTH)
    drive_pressure_angle: float = shown("Drive angle", Quantity.ANGLE)
    coast_pressure_angle: float = shown("Coast angle", Quantity.ANGLE)
    helix_angle: float = shown("Helix angle", Quantity.ANGLE)
    face_width: float = shown("Face width", Quantity.LENGTH)
    contact_ratio: float = shown("Transverse contact ratio", Quantity.RATIO)
    total_contact_ratio: float = shown("Total contact ratio", Quantity.RATIO)
    specific_sliding: float = shown("Specific sliding", Quantity.RATIO)
    efficiency: float = shown("Mesh efficiency", Quantity.PERCENT)
    bearing_load: float = shown("Bearing load", Quantity.FORCE)


@dataclass(frozen=True, kw_only=True)
class Choice(Result):
    """`picked` names the one of `options` that is written, and `limit` is what sets its capacity.

    `baselines` are the best teeth of the other forms. `clouds` are by form.
    """

    name: str = listed()
    units: Units = listed()
    picked: str = listed()
    passes: bool = listed()
    torque: float = listed()
    torque_capacity: float = listed()
    center_distance: float = listed()
    distance_is_stated: bool = listed()
    tooth_form: str = listed()
    limit: Limit = listed()
    options: Mapping[str, Option] = listed()
    baselines: Mapping[str, Option] = listed()
    findings: Mapping[str, str] = listed()
    assumed: Mapping[str, str] = listed()
    screened: int = listed()
    clouds: Mapping[str, CloudPoints] = listed()
    notices: tuple[Notice, ...] = noticed()

    @property
    def headline(self) -> str:
        option, units = self.options[self.picked], self.units
        capacity, load = (significant(each, 4) for each in (self.torque_capacity, self.torque))
        return (
            f"{'Passes' if self.passes else 'Fails'}: {option.teeth_text} teeth at "
            f"{units.show(self.center_distance)} ({self.picked}) carry {capacity} {units.torque}, "
            f"and the load is {load} {units.torque}"
        )

    def table(self, view: View) -> Table:
        return view.table("Gears", {**self.options, **self.baselines})


def option_of(judgment: Judgment, design: Design, capacity: float, *, is_rated: bool) -> Option:
    """`design` has the teeth of `judgment`. `capacity` is in N m."""
    setting, units, first = judgment.space.setting, design.units, design.operation.first_part
    side, counts = setting.conditions.sides[0], tuple(part.teeth for part in design.parts.values())
    friction, efficiency, sliding = setting.conditions.friction or USUAL_FRICTION, 1.0, 0.0
    for pair in design.pairs:
        efficiency *= mesh_efficiency(pair, side, friction)
        for place in (pair.flank(side).start, pair.flank(side).end):
            sliding = max(sliding, -float(min(specific_sliding(pair, side, place))))
    torque = setting.conditions.torque if setting.duty.torque else capacity
    load = torque * float(highest_bearing_load(judgment.meshes, setting.conditions)[0])
    return Option(
        center_distance=design.pairs[0].center_distance,
        torque_capacity=from_metric(capacity, Quantity.TORQUE, units),
        is_rated=is_rated,
        teeth=counts,
        teeth_text="/".join(map(str, counts)),
        ratio=ratio_of(setting.duty, counts),
        module=first.module,
        drive_pressure_angle=first.drive.pressure_angle,
        coast_pressure_angle=first.coast.pressure_angle,
        helix_angle=first.helix_angle,
        face_width=max(part.face_width for part in design.parts.values()),
        contact_ratio=min(pair.flank(side).contact_ratio for pair in design.pairs),
        total_contact_ratio=min(pair.total_contact_ratio(side) for pair in design.pairs),
        specific_sliding=sliding,
        efficiency=efficiency,
        bearing_load=from_metric(load, Quantity.FORCE, units),
    )
