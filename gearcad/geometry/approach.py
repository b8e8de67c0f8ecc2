"""How far a mesh may stray from the drawing. It is all that the shapes know of tolerances."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Deviation:
    """The limits of a tooth's size, as transverse lengths beyond the drawn one.

    `thicker` and `thinner` are along the reference circle, and `longer` is the tip's height.
    Each is negative if even that limit stays short of the drawn size.
    """

    thicker: float = 0.0
    thinner: float = 0.0
    longer: float = 0.0


@dataclass(frozen=True)
class Approach:
    """`nearer` and `farther` are the most that the separation shrinks and grows."""

    nearer: float = 0.0
    farther: float = 0.0
    own: Deviation = Deviation()
    mate: Deviation = Deviation()

    def flipped(self) -> "Approach":
        """The same, seen from the mate."""
        return Approach(self.nearer, self.farther, self.mate, self.own)

    @property
    def depth(self) -> float:
        """How much deeper than drawn the mate's tip is allowed for. The drawn tip counts too."""
        return max(self.nearer, 0.0) + max(self.mate.longer, 0.0)
