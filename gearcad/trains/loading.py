"""Read a file that holds either a design or a train."""

import os

from gearcad.designfile.design import Design, from_source
from gearcad.designfile.source import Source, read_source
from gearcad.progress import Progress, silent
from gearcad.tables import clean_key
from gearcad.trains.train import Train


def load(path: str | os.PathLike[str], *, progress: Progress = silent) -> Design | Train:
    """Read a design file, or the file of a train.

    Parameters
    ----------
    path
        A TOML file. The stages of a train are found from its folder.
    progress
        Called with the task and the share of it that is done, while a fillet is optimized.

    Returns
    -------
    A `Design`; or a `Train`, if the file has a ``[train]`` table. Bad input raises `DesignError`,
    with the line, the cause and what would work.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "gear.toml")
    ...     _ = file.write_text("mesh.module = 2\\ngear = {teeth = 20, face_width = 10}")
    ...     load(file).parts["gear"].tip_diameter
    44.0
    """
    return design_or_train(read_source(path), progress)


def design_or_train(source: Source, progress: Progress = silent) -> Design | Train:
    if "train" not in map(clean_key, source.tables):
        return from_source(source, progress)
    from gearcad.trains.reading import read_train

    with source.locating_errors():
        return read_train(source, progress)
