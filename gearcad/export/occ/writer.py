"""OpenCASCADE's STEP writer, run with our settings and leaving the caller's as they were."""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.StepBasic import StepBasic_Product
from OCP.STEPControl import STEPControl_Controller, STEPControl_StepModelType, STEPControl_Writer
from OCP.StepData import StepData_StepWriter
from OCP.StepRepr import StepRepr_NextAssemblyUsageOccurrence
from OCP.TCollection import TCollection_HAsciiString

from gearcad.errors import GearcadError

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
_ONE_WRITER = threading.Lock()


def write_step(shape: Any, products: Sequence[str], occurrences: Sequence[str] = ()) -> bytes:
    """A solid, or a compound of solids as an assembly. Names must be short and plain.

    `products` names the shape, then each different solid in it. `occurrences` names every solid.
    """
    with _ONE_WRITER, _own_settings(), _quiet():
        writer = STEPControl_Writer()
        model = writer.Model()
        model.SetLocalLengthUnit(1.0)
        # Neither this call nor the ones below compute the graph of all entities, as the usual
        # Transfer and Write do. That takes longer than the writing, and grows faster than the file.
        status = writer.Transfer(shape, STEPControl_StepModelType.STEPControl_AsIs, False)
        if status != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise GearcadError(f"OpenCASCADE could not translate the solid to STEP: {status.name}")
        for product, name in zip(_entities(model, StepBasic_Product), products, strict=True):
            product.SetId(TCollection_HAsciiString(name))
            product.SetName(TCollection_HAsciiString(name))
        usages = _entities(model, StepRepr_NextAssemblyUsageOccurrence) if occurrences else ()
        for usage, name in zip(usages, occurrences, strict=True):
            usage.SetName(TCollection_HAsciiString(name))
        text, stream = StepData_StepWriter(model), io.BytesIO()
        text.SendModel(writer.WS().Protocol())
        text.Print(stream)
        return stream.getvalue()


def _entities(model: Any, kind: Any) -> Iterator[Any]:
    """Those of one type, in the order of the file."""
    found = model.Entities()
    found.SelectType(kind.get_type_descriptor_s(), True)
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
