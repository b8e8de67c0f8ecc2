"""Progress in FreeCAD's status bar."""

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD

from gearcad.progress import Progress


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    bar, shown = FreeCAD.Base.ProgressIndicator(), 0

    def progress(task: str, share: float) -> None:
        nonlocal shown
        if round(20 * share) != shown and FreeCAD.GuiUp:
            shown = round(20 * share)
            bar.next()

    if FreeCAD.GuiUp:
        bar.start(title, 0)
    try:
        yield progress
    finally:
        bar.stop()
