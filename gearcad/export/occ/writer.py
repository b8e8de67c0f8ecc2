"""OpenCASCADE's STEP writer, run with our settings and leaving the caller's as they were."""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import OCP
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.StepBasic import StepBasic_ApplicationProtocolDefinition, StepBasic_Product
from OCP.STEPControl import STEPControl_Controller, STEPControl_StepModelType, STEPControl_Writer
from OCP.StepData import StepData_StepWriter
from OCP.StepRepr import StepRepr_NextAssemblyUsageOccurrence
from OCP.StepShape import StepShape_ManifoldSolidBrep
from OCP.TCollection import TCollection_HAsciiString

from gearcad.errors import GearcadError
from gearcad.export.occ.shell import StepShell

_SETTINGS = {
    "write.step.schema": "AP214IS",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.step.assembly": "On",
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "OnNoBRep",
    "write.precision.mode": "Average",
    # Readers recompute p-curves, and leaving them out halves the file.
    "write.surfacecurve.mode": "Off",
}
_ENTITIES_A_FACE = 50
"""Roughly. With room made for them, the model's index need not grow step by step."""
_ONE_WRITER = threading.Lock()


def write_step(
    shape: Any, shells: Sequence[StepShell], products: Sequence[str], occurrences: Sequence[str]
) -> bytes:
    """`shape` is the stand-in of one of `shells`, or a compound of theirs as an assembly.

    `products` names the shape, then each different solid in it. `occurrences` names every solid.
    Names must be short and plain.
    """
    with _ONE_WRITER, _own_settings(), _quiet():
        writer = STEPControl_Writer()
        model = writer.Model()
        model.SetLocalLengthUnit(1.0)
        _transfer(writer, shape)
        for product, name in zip(_entities(model, StepBasic_Product), products, strict=True):
            product.SetId(TCollection_HAsciiString(name))
            product.SetName(TCollection_HAsciiString(name))
        usages = _entities(model, StepRepr_NextAssemblyUsageOccurrence)
        for usage, name in zip(usages, occurrences, strict=True):
            usage.SetName(TCollection_HAsciiString(name))
        for solid, shell in zip(_entities(model, StepShape_ManifoldSolidBrep), shells, strict=True):
            solid.SetOuter(shell.entity(writer))
        face_count = sum(shell.face_count for shell in shells)
        _list_anew(writer, shape, face_count)
        text, stream = StepData_StepWriter(model), io.BytesIO()
        text.SendModel(writer.WS().Protocol())
        text.Print(stream)
    content = stream.getvalue()
    if (written := content.count(b"ADVANCED_FACE(")) != face_count:
        raise GearcadError(
            f"OpenCASCADE wrote {written} of the {face_count} faces to STEP. "
            f"OCP 7.7 to 8.0 are known to work, and this is {OCP.__version__}"
        )
    return content


def _transfer(writer: Any, shape: Any) -> None:
    """The usual Transfer and Write also compute the graph of all entities, which nothing needs.

    That takes longer than the writing, and grows faster than the file.
    """
    status = writer.Transfer(shape, STEPControl_StepModelType.STEPControl_AsIs, False)
    if status != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise GearcadError(f"OpenCASCADE could not translate the solid to STEP: {status.name}")


def _list_anew(writer: Any, shape: Any, face_count: int) -> None:
    """Drop the entities of the stand-ins from the model, and take in those of the shells.

    A second transfer only lists what the first made, with all that it now refers to. The model's
    own `AddWithRefs` would do as well, but OCP 7.8 hands it no entity.
    """
    model = writer.Model()
    model.GetFromTransfer(_of_type(model, StepBasic_ApplicationProtocolDefinition))
    model.Reservate(_ENTITIES_A_FACE * face_count)
    _transfer(writer, shape)


def _of_type(model: Any, kind: Any) -> Any:
    found = model.Entities()
    found.SelectType(kind.get_type_descriptor_s(), True)
    return found


def _entities(model: Any, kind: Any) -> Iterator[Any]:
    """Those of one type, in the order of the file."""
    found = _of_type(model, kind)
    found.Start()
    while found.More():
        yield found.Value()
        found.Next()


@contextmanager
def _own_settings() -> Iterator[None]:
    """The settings are global to the process, so they are the calling script's too."""
    STEPControl_Controller.Init_s()
    theirs = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
    try:
        for name, value in _SETTINGS.items():
            Interface_Static.SetCVal_s(name, value)
        yield
    finally:
        for name, value in theirs.items():
            Interface_Static.SetCVal_s(name, value)


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep the transfer's statistics off standard output."""
    printers = [(each, each.GetTraceLevel()) for each in Message.DefaultMessenger_s().Printers()]
    try:
        for printer, _ in printers:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for printer, level in printers:
            printer.SetTraceLevel(level)
