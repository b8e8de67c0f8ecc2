"""The units that a value may be typed in, and the size of each (NIST SP 811, appendix B)."""

import math
import re
import unicodedata
from dataclasses import dataclass

from gearcad.quantities import Quantity

_INCH = 0.0254
_FOOT = 12 * _INCH
_KILOGRAM_FORCE = 9.80665
_POUND_FORCE = 0.45359237 * _KILOGRAM_FORCE
_PSI = _POUND_FORCE / _INCH**2
WATTS_PER_HORSEPOWER = 550 * _FOOT * _POUND_FORCE


@dataclass(frozen=True)
class UnitKind:
    """`sizes` has each unit by its spelling. `usual` lists a few, for a message."""

    name: str
    usual: str
    sizes: dict[str, float]

    def size_of(self, unit: str) -> float | None:
        """Case counts only where it must, as between mW and MW."""
        word = spelling(unit)
        if word in self.sizes:
            return self.sizes[word]
        alike = {size for name, size in self.sizes.items() if name.lower() == word.lower()}
        return alike.pop() if len(alike) == 1 else None


def spelling(unit: str) -> str:
    """Without the marks that people put between units: N m, N.m and N-m are all Nm."""
    # NFKC would make a letter of the ordinal sign, which keyboards offer for degrees.
    word = re.sub("[\u00ba\u02da]", "\u00b0", unit)
    word = unicodedata.normalize("NFKC", word).replace("\u03bc", "u").replace("\u00b0", "deg")
    word = re.sub("[\u2032\u2019]", "'", word).replace("\u201d", '"').replace("''", '"')
    return re.sub(r"[\s.*^\u00b7\u22c5\u2022\u2212-]", "", word)


def _spelled(sizes: dict[str, float]) -> dict[str, float]:
    """Each key of `sizes` lists the spellings of one unit."""
    spelled = {}
    for names, size in sizes.items():
        spelled.update(dict.fromkeys(names.split(), size))
    return spelled


_LENGTHS = _spelled(
    {
        "um micron microns micrometer micrometers micrometre micrometres": 1e-6,
        "mm millimeter millimeters millimetre millimetres": 1e-3,
        "cm centimeter centimeters centimetre centimetres": 1e-2,
        "m meter meters metre metres": 1.0,
        "uin microinch microinches": 1e-6 * _INCH,
        "thou mil mils": 1e-3 * _INCH,
        'in inch inches "': _INCH,
        "ft foot feet": _FOOT,
    }
)
_FORCES = _spelled(
    {
        "mN": 1e-3,
        "cN": 1e-2,
        "N newton newtons": 1.0,
        "daN": 10.0,
        "kN": 1e3,
        "MN": 1e6,
        "gf g": 1e-3 * _KILOGRAM_FORCE,
        "kgf kg kp": _KILOGRAM_FORCE,
        "ozf oz ounce ounces": _POUND_FORCE / 16,
        "lbf lb lbs pound pounds": _POUND_FORCE,
        "kip kips": 1e3 * _POUND_FORCE,
    }
)


def _torques() -> dict[str, float]:
    """A force times a length. Only inches and feet are also written first, as in ft lb."""
    torques = {}
    for force, newtons in _FORCES.items():
        for arm, meters in _LENGTHS.items():
            torques[force + arm] = newtons * meters
            if meters in (_INCH, _FOOT):
                torques[arm + force] = newtons * meters
    return torques


_LENGTH = UnitKind("a length", "mm, cm, m, um, in or thou", _LENGTHS)
_ANGLE = UnitKind(
    "an angle",
    "deg or rad",
    _spelled(
        {
            "deg degs degree degrees": 1.0,
            "arcmin '": 1 / 60,
            "arcsec": 1 / 3600,
            "rad radian radians": math.degrees(1),
            "mrad": math.degrees(1e-3),
        }
    ),
)
_FORCE = UnitKind("a force", "N, kN or lbf", _FORCES)
_TORQUE = UnitKind("a torque", "N m, N cm, N mm, kgf cm, lbf in, lbf ft or oz in", _torques())
_STRESS = UnitKind(
    "a stress",
    "MPa, GPa, N/mm2, psi or ksi",
    _spelled(
        {
            "Pa N/m2": 1.0,
            "kPa": 1e3,
            "bar": 1e5,
            "MPa N/mm2 MN/m2": 1e6,
            "GPa kN/mm2 GN/m2": 1e9,
            "kgf/cm2 kg/cm2": 1e4 * _KILOGRAM_FORCE,
            "kgf/mm2 kg/mm2 kp/mm2": 1e6 * _KILOGRAM_FORCE,
            "psi lbf/in2 lb/in2": _PSI,
            "ksi kpsi": 1e3 * _PSI,
            "Msi Mpsi": 1e6 * _PSI,
        }
    ),
)
_POWER = UnitKind(
    "a power",
    "W, kW, hp or PS",
    _spelled(
        {
            "mW": 1e-3,
            "W watt watts": 1.0,
            "kW kilowatt kilowatts": 1e3,
            "MW": 1e6,
            "hp bhp horsepower": WATTS_PER_HORSEPOWER,
            "PS CV": 75 * _KILOGRAM_FORCE,
        }
    ),
)
_ROTATION = UnitKind(
    "a speed of rotation",
    "rpm, rev/s or rad/s",
    _spelled(
        {
            "rpm r/min rev/min U/min tr/min 1/min /min min1": 1.0,
            "krpm": 1e3,
            "rps r/s rev/s rev/sec 1/s /s s1 Hz": 60.0,
            "rad/s rad/sec": 60 / math.tau,
            "deg/s": 60 / 360,
        }
    ),
)
_SURFACE_SPEED = UnitKind(
    "a surface speed",
    "m/s or ft/min",
    _spelled(
        {"m/s": 1.0, "mm/s": 1e-3, "m/min": 1 / 60, "ft/s": _FOOT, "ft/min fpm": _FOOT / 60},
    ),
)
_TIME = UnitKind(
    "a time",
    "h, min, days or years",
    _spelled(
        {
            "s sec seconds": 1 / 3600,
            "min minute minutes": 1 / 60,
            "h hr hrs hour hours": 1.0,
            "day days": 24.0,
            "yr year years": 365 * 24.0,
        }
    ),
)
_TEMPERATURE = UnitKind(
    "a temperature", "deg C, deg F or K", _spelled({"degC C deg": 1.0, "degF F": 5 / 9, "K": 1.0})
)
_NUMBER = UnitKind("a plain number", "no unit, or %", {"": 1.0, "%": 0.01})

FREEZING_POINTS = {"degf": 32.0, "f": 32.0, "k": 273.15}
"""Of water, on the scales of temperature that do not start there."""

DIMENSIONS = {
    Quantity.LENGTH: _LENGTH,
    Quantity.MICROMETERS: _LENGTH,
    Quantity.ANGLE: _ANGLE,
    Quantity.FORCE: _FORCE,
    Quantity.TORQUE: _TORQUE,
    Quantity.STRESS: _STRESS,
    Quantity.POWER: _POWER,
    Quantity.POWER_LOSS: _POWER,
    Quantity.RPM: _ROTATION,
    Quantity.SURFACE_SPEED: _SURFACE_SPEED,
    Quantity.HOURS: _TIME,
    Quantity.TEMPERATURE: _TEMPERATURE,
    Quantity.RATIO: _NUMBER,
    Quantity.FINE_RATIO: _NUMBER,
    Quantity.PERCENT: _NUMBER,
}
