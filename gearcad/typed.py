"""Values as people type them: ``"5/8 in"``, ``"40 N cm"``, ``"2.8 GPa"``, ``"17°30'"``."""

import re
import unicodedata
from contextlib import suppress
from typing import Any

from gearcad.errors import DesignError
from gearcad.quantities import Quantity
from gearcad.unit_names import DIMENSIONS, FREEZING_POINTS, UnitKind, spelling
from gearcad.units import Units

_LONGEST = 80
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_VALUE = re.compile(
    r"(?P<sign>[-+]?)\s*(?:"
    r"(?:(?P<whole>\d+)(?:\s+|\s*-\s*))?(?P<over>\d+)\s*/\s*(?P<under>\d+)(?![\d.])"
    rf"|(?P<decimal>{_DECIMAL}(?:[eE][-+]?\d+)?)"
    r")\s*(?P<unit>.*)"
)
# What follows the whole degrees of an angle with minutes and seconds.
_MINUTES = re.compile(
    rf"(?:[\u00b0\u00ba\u02da]|deg)\s*(?P<minutes>{_DECIMAL})\s*['\u2032\u2019]"
    rf"\s*(?:(?P<seconds>{_DECIMAL})\s*(?:''|[\"\u2033\u201d]))?"
)
_TO_ONE = re.compile(rf":\s*(?P<under>{_DECIMAL})")
_WITH_COMMA = re.compile(r"(?P<number>[-+]?\d*(?:,\d+)+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?P<rest>.*)")


def plain_value(raw: Any, quantity: Quantity, units: Units, key: str) -> Any:
    """`raw` with each typed value in it as a number in `units`. Anything else stays as it is.

    >>> plain_value(["1 1/4 in", 3, "cd25"], Quantity.LENGTH, Units.MM, "gear.bore")
    [31.75, 3, 'cd25']
    """
    if isinstance(raw, list | tuple):
        return [_plain_entry(each, quantity, units, key) for each in raw]
    return _plain_entry(raw, quantity, units, key)


def is_bare_fraction(raw: Any) -> bool:
    """Whether `raw` is a fraction with no unit, such as ``"5/8"``."""
    found = _parts(raw)
    return bool(found and found["over"] and not found["unit"])


def states_unit(raw: Any) -> bool:
    """Whether `raw` is a number with something after it."""
    found = _parts(raw)
    return bool(found and found["unit"])


def quantities_of(text: str) -> list[Quantity]:
    """Those that `text` can be a value of."""
    fitting = []
    for quantity in DIMENSIONS:
        with suppress(DesignError):
            if isinstance(plain_value(text, quantity, Units.MM, ""), float):
                fitting.append(quantity)
    return fitting


def comma_readings(text: str) -> list[str]:
    """What a number with a comma may mean, written without one. What follows it is kept.

    >>> comma_readings("2,5 mm"), comma_readings("1,500"), comma_readings("30,000,000")
    (['2.5 mm'], ['1.500', '1500'], ['30000000'])
    """
    found = _WITH_COMMA.fullmatch(text.strip())
    if not found or "," in found["rest"]:
        return []
    number, readings = found["number"], []
    if number.count(",") == 1 and "." not in number:
        readings.append(re.sub(r"^([-+]?)\.", r"\g<1>0.", number.replace(",", ".")))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", number):
        readings.append(number.replace(",", ""))
    return [each + found["rest"] for each in readings]


def comma_fault(text: str) -> str:
    """For text that has `comma_readings`."""
    is_decimal = comma_readings(text)[-1].count(".") > text.count(".")
    return "has a decimal comma" if is_decimal else "has a comma"


def _parts(raw: Any) -> re.Match[str] | None:
    if not isinstance(raw, str) or len(raw) > _LONGEST:
        return None
    # A space keeps the sign for one half from joining the digit before it.
    text = re.sub("[\u00bc-\u00be\u2150-\u215e]", _spelled_out, raw)
    text = text.replace("\u2044", "/").replace("\u2212", "-")
    return _VALUE.fullmatch(text.strip())


def _spelled_out(fraction: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKC", fraction[0])


def _plain_entry(raw: Any, quantity: Quantity, units: Units, key: str) -> Any:
    found = _parts(raw)
    if found is None or quantity not in DIMENSIONS or comma_readings(raw):
        return raw
    size, unit = _size(found, key), found["unit"]
    if quantity is Quantity.ANGLE and (finer := _MINUTES.fullmatch(unit)):
        size += float(finer["minutes"]) / 60 + float(finer["seconds"] or 0) / 3600
        unit = ""
    if quantity is Quantity.RATIO and (ratio := _TO_ONE.fullmatch(unit)):
        size, unit = _divided(size, float(ratio["under"]), key), ""
    value = -size if found["sign"] == "-" else size
    return _converted(value, unit, quantity, units, key) if unit else value


def _size(found: re.Match[str], key: str) -> float:
    if found["decimal"]:
        return float(found["decimal"])
    over, under = float(found["over"]), float(found["under"])
    if found["whole"] and over >= under:
        raise DesignError(key, f"{found[0]!r} is not a mixed fraction", advice="write a decimal")
    return float(found["whole"] or 0) + _divided(over, under, key)


def _divided(over: float, under: float, key: str) -> float:
    if under == 0:
        raise DesignError(key, "divides by zero", advice="write a decimal")
    return over / under


def _converted(value: float, unit: str, quantity: Quantity, units: Units, key: str) -> float:
    dimension = DIMENSIONS[quantity]
    size = dimension.size_of(unit)
    if size is None:
        raise _wrong_unit(unit, dimension, key)
    if quantity is Quantity.TEMPERATURE:
        value -= FREEZING_POINTS.get(spelling(unit).lower(), 0.0)
    # A percentage is shown as one, but held as a share of 1.
    own_size = 1.0 if quantity is Quantity.PERCENT else dimension.size_of(quantity.unit(units))
    assert own_size is not None
    # Without the last digit, "0.75 in" is the very number 19.05.
    return value if size == own_size else float(f"{value * size / own_size:.15g}")


def _wrong_unit(unit: str, wanted: UnitKind, key: str) -> DesignError:
    advice = f"use {wanted.usual}"
    for other in DIMENSIONS.values():
        if other.size_of(unit) is None:
            continue
        if key.endswith(".torque") and other is DIMENSIONS[Quantity.POWER]:
            advice += ", or give it as power, with a speed"
        cause = f"must be {wanted.name}, but {unit} is the unit of {other.name}"
        return DesignError(key, cause, advice=advice)
    return DesignError(key, f"must be {wanted.name}, and {unit!r} is no unit of one", advice=advice)
