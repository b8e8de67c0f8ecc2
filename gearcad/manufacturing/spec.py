"""The tables [edm], [mold] and [inspection]."""

from dataclasses import dataclass

from gearcad.tables import key, number, required


@dataclass(frozen=True, kw_only=True)
class Edm:
    wire_diameter: float = required(number(above=0))
    spark_gap: float = required(number(least=0))

    @property
    def largest_offset(self) -> float:
        """From the part to the wire's center on the first pass. No tighter root can be cut."""
        return self.wire_diameter / 2 + self.spark_gap


@dataclass(frozen=True, kw_only=True)
class Mold:
    shrinkage: float | None = key(number(least=0, most=0.3))


@dataclass(frozen=True, kw_only=True)
class Inspection:
    pin_diameter: float | None = key(number(above=0))
