"""STEP in mm, written by OpenCASCADE.

STEP files carry no p-curves: readers recompute them, and leaving them out halves the file.
"""

import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from gearcad.errors import GearcadError
from gearcad.export.solid import assembly, to_cadquery
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Placement
from gearcad.text import one_line

_NAME_MARK = "gearcad_assembly_name"


def step_bytes(gear: Gear) -> bytes:
    """One named solid. An assembly of one part would open as an assembly."""
    solid = to_cadquery(gear)
    from gearcad.export.occ.product import write_product

    return _written(lambda path: write_product(solid.wrapped, gear.name, path))


def assembly_step_bytes(name: str, placements: Sequence[Placement]) -> bytes:
    parts = assembly(_NAME_MARK, placements)
    from cadquery.occ_impl.exporters.assembly import exportAssembly

    content = _written(lambda path: exportAssembly(parts, path, write_pcurves=False))
    # The writer garbles accents and breaks long lines inside escapes, so the name goes in last.
    return content.replace(_NAME_MARK.encode(), (_step_text(name) or "assembly").encode())


def _step_text(name: str) -> str:
    """One line, with all but plain characters in the escape of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    return re.sub(r"[^A-Za-z0-9 ,.:_+/()-]+", escaped, one_line(name))


def _written(write: Callable[[str], bool]) -> bytes:
    with tempfile.TemporaryDirectory() as folder, _quiet():
        path = Path(folder) / "solid"
        if not write(str(path)):
            raise GearcadError(
                f"OpenCASCADE could not write to {folder}; check the free space there"
            )
        return path.read_bytes()


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep OpenCASCADE's transfer statistics off standard output."""
    from OCP.Message import Message, Message_Gravity

    printers = [(each, each.GetTraceLevel()) for each in Message.DefaultMessenger_s().Printers()]
    for printer, _ in printers:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in printers:
            printer.SetTraceLevel(level)
