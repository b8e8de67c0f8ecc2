"""What sizing found and what it assumed, in words."""

from collections.abc import Mapping

import numpy as np

from gearcad.sizing.finalists import Finalist
from gearcad.sizing.summary import USUAL_FRICTION, Option

_BINDING = 0.015
"""A limit with less slack than this is said to bind."""


def findings(best: Finalist, own: Option, baselines: Mapping[str, Option]) -> dict[str, str]:
    """By the name of a baseline, what the best gains on it; and the limits that it is at."""
    duty, found = best.lesson.duty, {}
    for form, other in baselines.items():
        if duty.spec.mesh.center_distance is None:
            change = own.center_distance / other.center_distance - 1
            gain = f"need {_percent(change)} center distance than"
        else:
            gain = f"carry {_percent(own.torque_capacity / other.torque_capacity - 1)} torque than"
        found[form] = f"the best {duty.form} teeth {gain} the best {form} ones"
    binding = [each for each in best.judgment.limits if each.slack[0] < _BINDING]
    if binding:
        found["at their limit"] = "; ".join(dict.fromkeys(each.words for each in binding))
    return found


def assumptions(finalist: Finalist) -> dict[str, str]:
    """By dotted key, each default that shaped the gears."""
    setting, blanks = finalist.lesson, finalist.judgment.candidates.blanks
    duty, making, show = setting.duty, setting.making, finalist.design.units.show
    tips = [float(np.min(making.tip_thickness(name, blanks.module))) for name in duty.names]
    usual = {
        "process": f'"{duty.process}"',
        "ratio_tolerance": duty.sizing.ratio and f"{duty.sizing.ratio_tolerance:g}",
        "width_ratio": duty.width_ratio and f"{duty.width_ratio:g}",
        "min_tip_thickness": show(min(tips)),
        "min_feature": making.feature and show(making.feature),
        "max_sliding": f"{duty.sizing.max_sliding:g}",
    }
    if duty.stated("mesh", "helix_angle") is None:
        usual["max_helix_angle"] = f"{making.most_helix:g} deg"
    found = {f"sizing.{key}": text for key, text in usual.items() if text and key not in duty.table}
    if duty.spec.mesh.backlash is None:
        left = show(float(np.min(making.backlash(blanks.module))))
        found["mesh.backlash"] = f"enough to leave {left} within the tolerances"
    if tolerance := finalist.changes.get("tolerances", {}).get("center_distance"):
        found["tolerances.center_distance"] = f"{show(tolerance)} either way"
    if not setting.conditions.friction:
        found["load.friction"] = f"{USUAL_FRICTION:g}, for the efficiency alone"
    return found


def _percent(change: float) -> str:
    return f"{100 * abs(change):.1f} % {'less' if change < 0 else 'more'}"
