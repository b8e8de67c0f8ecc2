"""A train: stages in a row, each driven by the one before."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, NoReturn

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind, Rotation
from gearcad.geometry.spec import Member
from gearcad.notices import Notice
from gearcad.units import Units


@dataclass(frozen=True)
class Stage:
    """One pair or planetary set of a train, with the load and the rotation that reach it.

    `direction` is that of its first mesh from its input axis, in degrees from +X. With
    `clustered`, its input gear is one piece with the output gear of the stage before.
    """

    label: str
    file: str
    design: Design
    mirrored: bool
    direction: float = 0.0
    clustered: bool = False

    @contextmanager
    def naming_errors(self) -> Iterator[None]:
        """Add the stage's file to a `DesignError`."""
        try:
            yield
        except DesignError as error:
            place = error.place or self.file
            raise DesignError(error.key, error.cause, place, advice=error.advice) from None

    @property
    def rotation(self) -> Rotation:
        return self.design.operation.first_part.rotation

    @property
    def ratio(self) -> float | None:
        """Turns of the input for one of the output: negative if opposite, None for a rack."""
        gears = self.design.gears
        if gears.planetary:
            return gears.planetary_drive.ratio
        (pair,) = gears.pairs
        if pair.ratio is None:
            return None
        return pair.ratio if pair.gear.kind is Kind.INTERNAL else -pair.ratio

    @property
    def input_part(self) -> Gear:
        gears = self.design.gears
        if gears.planetary:
            return gears.parts[gears.planetary_drive.input]
        return gears.pairs[0].pinion

    @property
    def output_part(self) -> Gear | None:
        """None where the output is a carrier."""
        gears = self.design.gears
        if not gears.planetary:
            return gears.pairs[0].gear
        output = gears.planetary_drive.output
        return None if output is Member.CARRIER else gears.parts[output]


@dataclass(frozen=True, repr=False)
class Train:
    """Stages in a row. `gearcad.load` makes one of a file with a ``[train]`` table.

    `gap` is the axial space between stages that are no cluster, in the train's units.
    """

    name: str
    stages: tuple[Stage, ...]
    gap: float
    notices: tuple[Notice, ...] = ()

    def __repr__(self) -> str:
        return f"<Train {self.name!r}: {', '.join(stage.file for stage in self.stages)}>"

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> NoReturn:
            # Most functions take one design, and would otherwise fail with no word of the cause.
            raise AttributeError(f"a train has no {name!r}; take one stage, as in train.designs[0]")

    @property
    def units(self) -> Units:
        return self.stages[0].design.units

    @property
    def designs(self) -> tuple[Design, ...]:
        """Each stage's design, with the load and the rotation that the train gives it."""
        return tuple(stage.design for stage in self.stages)

    @property
    def ratio(self) -> float | None:
        """Turns of the input for one of the output: negative if opposite, None with a rack."""
        ratios = [stage.ratio for stage in self.stages if stage.ratio is not None]
        return math.prod(ratios) if len(ratios) == len(self.stages) else None

    def notes(self) -> list[str]:
        """What a maker must know that no stage's own file says."""
        notes = []
        for stage in self.stages:
            if stage.mirrored:
                notes.append(
                    f"{stage.label}: turns {stage.rotation}, so its teeth are mirrored: its "
                    f"drive flanks face the other way than in {stage.file} alone. Make it from "
                    "the files of this train"
                )
        return notes
