"""The table of a part, such as [pinion]."""

from dataclasses import dataclass
from typing import Any

from gearcad.geometry.flank import Side
from gearcad.geometry.spec.body_keys import BodyKeys
from gearcad.geometry.spec.fillet_keys import FilletKeys
from gearcad.geometry.spec.size_keys import SizeKeys
from gearcad.geometry.spec.tip_keys import TipKeys


@dataclass(frozen=True, kw_only=True)
class PartSpec(BodyKeys, FilletKeys, TipKeys, SizeKeys):
    """A dataclass lists the keys of its last base first."""

    def of_side(self, side: Side, name: str) -> Any:
        """The value of ``drive_<name>`` or ``coast_<name>``."""
        return getattr(self, f"{side}_{name}")
