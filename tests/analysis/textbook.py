"""External spur gears by the textbook's formulas, with nothing from gearcad.

Angles are in degrees. Each pair of values is (pinion, gear) or (drive, coast). Where a function
takes no module, lengths are in modules and the reference circles roll on each other.
"""

import math

import numpy as np
from scipy.optimize import brentq, fsolve


def involute(radians):
    return math.tan(radians) - radians


class Flanks:
    """One side of a mesh. A place on the line of action is the pinion's radius of curvature."""

    def __init__(self, teeth, module, angle, center_distance, tip_diameters):
        bases = [module * count / 2 * math.cos(math.radians(angle)) for count in teeth]
        operating = math.acos(sum(bases) / center_distance)
        tip_angles = [math.acos(2 * b / tip) for b, tip in zip(bases, tip_diameters, strict=True)]
        self.base_radius = bases[0]
        self.base_pitch = 2 * math.pi * bases[0] / teeth[0]
        self.line = center_distance * math.sin(operating)
        self.pitch_point = bases[0] * math.tan(operating)
        self.start = self.line - bases[1] * math.tan(tip_angles[1])
        self.end = bases[0] * math.tan(tip_angles[0])
        self.contact_ratio = (self.end - self.start) / self.base_pitch
        # The share of a pitch that the two flanks cover above their pitch circles.
        self.pitch_factor = 0
        for count, tip_angle in zip(teeth, tip_angles, strict=True):
            self.pitch_factor += count * (involute(tip_angle) - involute(operating)) / (2 * math.pi)

    def highest_stress(self, torque, width, modulus=207_000, poisson=0.3, friction=0):
        """Hertz's pressure with friction's shear, by a walk along the path in small steps.

        The pairs in contact have equal normal forces, whose moments and friction balance `torque`.
        """
        places = np.linspace(self.start, self.end, 200_001)
        arms = np.zeros_like(places)
        for pitches in range(-3, 4):
            other = places + pitches * self.base_pitch
            arm = self.base_radius + friction * other * np.sign(other - self.pitch_point)
            arms += np.where((self.start <= other) & (other <= self.end), arm, 0)
        curvature = 1 / places + 1 / (self.line - places)
        contact_modulus = modulus / (2 * (1 - poisson**2))
        pressure = np.sqrt(torque / arms / width * curvature * contact_modulus / math.pi)
        return pressure.max() * math.sqrt(1 + 3 * friction**2)


def shifted_pair(teeth, module, angles, shifts, addendum):
    """The center distance without backlash, and the tip diameters with the usual shortening."""
    radians, standard = [math.radians(each) for each in angles], module * sum(teeth) / 2

    def overlap(distance):
        total = 0
        for angle in radians:
            operating = math.acos(standard * math.cos(angle) / distance)
            total += 2 * sum(shifts) * math.tan(angle) / sum(teeth)
            total += involute(angle) - involute(operating)
        return total

    distance = brentq(overlap, 0.95 * standard, 1.1 * standard)
    shortening = sum(shifts) - (distance - standard) / module
    heights = [addendum + shift - shortening for shift in shifts]
    return distance, [module * (z + 2 * height) for z, height in zip(teeth, heights, strict=True)]


def tip_thickness(count, angles, thickness, tip_diameter):
    tooth_angle = 2 * thickness / count
    for angle in map(math.radians, angles):
        tooth_angle += involute(angle) - involute(math.acos(count * math.cos(angle) / tip_diameter))
    return tooth_angle * tip_diameter / 2


def equal_tips(teeth, angles, tips):
    """The tooth thicknesses without backlash that give both tips one thickness; and that."""

    def excess(thickness):
        pinion = tip_thickness(teeth[0], angles, thickness, tips[0])
        return pinion - tip_thickness(teeth[1], angles, math.pi - thickness, tips[1])

    thickness = brentq(excess, 0, math.pi)
    return (thickness, math.pi - thickness), tip_thickness(teeth[0], angles, thickness, tips[0])


def tips_for_balanced_sliding(teeth, angle, contact_ratio):
    """Tip diameters that put half of the path on each side of the pitch point."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    path = contact_ratio * math.pi * cos
    return [math.hypot(count * cos, count * sin + path) for count in teeth]


def tips_for_pitch_factor(teeth, angle, contact_ratio, factor):
    """Of the two solutions, the one with the longer addendum on the pinion."""

    def errors(tips):
        flanks = Flanks(teeth, 1, angle, sum(teeth) / 2, tips)
        return flanks.contact_ratio - contact_ratio, flanks.pitch_factor - factor

    return fsolve(errors, [teeth[0] + 2.6, teeth[1] + 1.4])


def point_a(teeth, factor):
    """The pressure angle at a contact ratio of 1, with equal profile angles at both tips."""
    pitch_angle = 2 * math.pi / sum(teeth)

    def excess(angle):
        tip_angle = math.atan(math.tan(angle) + pitch_angle)
        return involute(tip_angle) - involute(angle) - factor * pitch_angle

    return math.degrees(brentq(excess, 0, 1.5))


def point_b(teeth, factor):
    """The pressure angle and contact ratio at which contact reaches both base circles."""

    def flanks(angle):
        line, cos = sum(teeth) / 2 * math.sin(math.radians(angle)), math.cos(math.radians(angle))
        tips = [math.hypot(count * cos, 2 * line) for count in teeth]
        return Flanks(teeth, 1, angle, sum(teeth) / 2, tips)

    angle = brentq(lambda each: flanks(each).pitch_factor - factor, 1, 80)
    return angle, flanks(angle).contact_ratio
