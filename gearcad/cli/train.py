"""Open a file for a command that also takes a train."""

from pathlib import Path

from gearcad.cli.terminal import progress_line
from gearcad.designfile.design import Design
from gearcad.trains.loading import load
from gearcad.trains.train import Train


def open_design_or_train(path: Path) -> Design | Train:
    with progress_line() as progress:
        return load(path, progress=progress)
