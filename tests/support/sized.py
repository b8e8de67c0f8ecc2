"""The limits of sizing, checked on finished gears; and a random search within them.

Neither uses `gearcad.sizing`: they know only design files, `analyze`'s geometry and the rating.
"""

import math

import numpy as np

import gearcad
from gearcad.analysis.mesh import specific_sliding
from gearcad.elasticity.optimizer.root_solver import boundary_elements
from gearcad.geometry.flank import Side
from gearcad.rating.summary import rate_design

_LEAST_RADIUS = 0.18
"""In modules."""
_OPTIMIZED_GAIN = 0.84
"""Of a circular fillet's stress: a little less than the optimizer reaches."""


def broken_limits(design, ratio, width_ratio=0.3, tip=0.3, sliding=3):
    """The default limits of docs/sizing.md that `design` does not keep."""
    first = design.operation.first_part
    module, distance = first.module, design.pairs[0].center_distance
    teeth = [part.teeth for part in design.parts.values()]
    actual = abs(design.gears.planetary_drive.ratio) if len(teeth) == 3 else teeth[1] / teeth[0]
    pair = design.pairs[0]
    shifts = pair.pinion.profile_shift + pair.gear.profile_shift + _thinning(pair)
    checks = {
        "ratio": abs(actual / ratio - 1) <= 0.02 + 1e-9,
        "angles": min(first.drive.pressure_angle, first.coast.pressure_angle) >= 15 - 1e-9,
        "shifts": -0.5 <= shifts <= 2,
    }
    for name, part in design.parts.items():
        checks[f"{name} width"] = part.face_width <= width_ratio * distance + 1e-9
        checks[f"{name} tip"] = part.tip_thickness >= tip * module - 1e-9
        cutter = getattr(part.fillet, "cutter", None)
        radius = cutter.drive_radius if cutter else part.fillet.least_radius
        checks[f"{name} root radius"] = radius >= _LEAST_RADIUS * module - 1e-9
        checks[f"{name} undercut"] = not (part.drive.undercut or part.coast.undercut)
    for pair in design.pairs:
        path = pair.drive
        worst = min(min(specific_sliding(pair, Side.DRIVE, at)) for at in (path.start, path.end))
        checks[f"{pair.name} sliding"] = worst >= -sliding
        checks[f"{pair.name} contact ratio"] = 1.1 <= path.contact_ratio <= 2.5 and (
            first.helix_angle or not 2 <= path.contact_ratio < 2.05
        )
        checks[f"{pair.name} coast"] = pair.keeps_contact(Side.COAST)
    return [name for name, holds in checks.items() if not holds]


def _thinning(pair):
    """The shift that the backlash takes from both parts."""
    taper = sum(math.tan(pair.pinion.tooth.flank(side).pressure_angle) for side in Side)
    return pair.backlash / pair.engagement.pitch_scale / taper / pair.pinion.module


class RandomSearch:
    """For the strongest external pair at the center distance of `sized`, with its other tables.

    A draw is teeth, operating angles, helix, shifts, addenda, width and depth, all in modules.
    """

    def __init__(self, sized, sizing, seed):
        self.sized, self.sizing = sized, sizing
        self.random = np.random.default_rng(seed)
        self.form, self.is_hobbed = sizing.get("tooth_form"), "cutter" in sized.tables
        self.width_ratio = sizing.get("width_ratio", 0.3)
        helix = 30 if sizing["process"] == "hob" else 0
        self.ranges = {
            "teeth": (10, 50), "ratio": (0.98, 1.02), "drive": (15, 42), "coast": (15, 30),
            "helix": (0, helix), "separation": (-0.5, 2), "shift": (-0.5, 1.4),
            "pinion": (0.6, 1.65), "gear": (0.6, 1.65),
            "width": (0.7, 1), "depth": (0.1, 0.4), "radius": (0.18, 0.45),
        }  # fmt: skip
        self.rated = 0

    def best(self, draws):
        """The highest capacity found. A third of the draws are anywhere, a third are steps from
        the best of those, and a third are steps from the sized pair or from what beats it."""
        own, found = (0.0, None), self._better((0.0, self._of_sized()), self._of_sized())
        for number in range(draws):
            if number < draws / 3 or (number < 2 * draws / 3 and own[1] is None):
                draw = {key: self.random.uniform(*ends) for key, ends in self.ranges.items()}
                own = self._better(own, draw)
            elif number < 2 * draws / 3:
                own = self._better(own, self._step(own[1]))
            else:
                found = self._better(found, self._step(found[1]))
        return max(self.capacity(draw, in_full=True) for _, draw in (own, found) if draw)

    def capacity(self, draw, in_full=False):
        """0 for gears that break a limit. Optimized fillets take long, so circular ones with more
        than their gain stand in for them, unless `in_full`."""
        is_stand_in = not (in_full or self.is_hobbed)
        try:
            tables = self._tables(draw)
            if not self.is_hobbed:
                keys = {"fillet": "circular" if is_stand_in else "optimized"}
                if not is_stand_in:
                    keys["min_fillet_radius"] = _LEAST_RADIUS * tables["mesh"]["module"]
                tables |= {name: tables[name] | keys for name in ("pinion", "gear")}
            design = gearcad.define(**tables)
        except gearcad.DesignError:
            return 0.0
        if broken_limits(design, self.sizing["ratio"], self.width_ratio):
            return 0.0
        self.rated += 1
        if in_full:
            return gearcad.rate(design)["torque_capacity"]

        def solver(part, points):
            gain = _OPTIMIZED_GAIN if part.fillet.kind == "circular" else 1.0
            return [gain * each for each in boundary_elements(part, points)]

        return rate_design(design, solver).torque_capacity

    def _better(self, best, draw):
        capacity = self.capacity(draw)
        return (capacity, draw) if capacity > best[0] else best

    def _step(self, draw):
        size, moved = 10 ** self.random.uniform(-2.3, -0.8), dict(draw)
        for key, (low, high) in self.ranges.items():
            if self.random.random() < 0.4:
                step = size * (high - low) * self.random.normal() * (10 if key == "ratio" else 1)
                moved[key] = float(np.clip(draw[key] + step, low, high))
        return moved

    def _of_sized(self):
        pair, tables = self.sized.pairs[0], self.sized.tables
        pinion, gear, module = pair.pinion, pair.gear, pair.pinion.module
        depth = tables["pinion"].get("clearance", 0.0)
        if self.is_hobbed:
            depth = gear.dedendum + pair.separation - pinion.addendum
        return {
            "teeth": pinion.teeth,
            "ratio": gear.teeth / pinion.teeth / self.sizing["ratio"],
            "drive": pinion.drive.pressure_angle,
            "coast": pinion.coast.pressure_angle,
            "helix": pinion.helix_angle,
            "separation": pair.separation / module,
            "shift": pinion.profile_shift + _thinning(pair) / 2,
            "pinion": pinion.addendum / module - pinion.profile_shift,
            "gear": gear.addendum / module - gear.profile_shift,
            "width": pinion.face_width / (self.width_ratio * pair.center_distance),
            "depth": depth / module,
            "radius": tables.get("cutter", {}).get("tip_radius", 0.0) / module,
        }

    def _tables(self, draw):
        tables, distance = self.sized.tables, self.sized.pairs[0].center_distance
        first = round(draw["teeth"])
        second = round(first * draw["ratio"] * self.sizing["ratio"])
        standard = (first + second) / 2 / math.cos(math.radians(draw["helix"]))
        module = distance / (standard + draw["separation"])
        angles = {"standard": (20, 20), "symmetric": (draw["drive"],) * 2}
        drive, coast = angles.get(self.form, (draw["drive"], draw["coast"]))
        width = draw["width"] * self.width_ratio * distance
        tables["mesh"] = {
            "module": module,
            "drive_pressure_angle": drive,
            "coast_pressure_angle": coast,
            "helix_angle": draw["helix"],
            "center_distance": distance,
            "backlash": tables["mesh"]["backlash"],
        }
        tables["pinion"] = {"teeth": first, "face_width": width, "profile_shift": draw["shift"]}
        tables["gear"] = {"teeth": second, "face_width": width}
        tables.pop("cutter", None)
        if self.form == "standard":
            tables["cutter"] = {"addendum": 1.25 * module, "tip_radius": 0.38 * module}
        else:
            parts = gearcad.define(**tables).parts
            for name, part in parts.items():
                tables[name]["addendum"] = (part.profile_shift + draw[name]) * module
                tables[name]["clearance"] = draw["depth"] * module
            if self.is_hobbed:
                reach = tables["pinion"]["addendum"] - draw["separation"] * module
                datum = parts["gear"].profile_shift * module
                addendum = datum + reach + draw["depth"] * module
                tables["cutter"] = {"addendum": addendum, "tip_radius": draw["radius"] * module}
        if self.is_hobbed:
            for name in ("pinion", "gear"):
                tables[name] |= {"fillet": "rack", "clearance": None}
        return tables
