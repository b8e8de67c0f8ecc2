"""`gearcad inspect`: what to measure on each part, and the gear data table for its drawing."""

import os
from pathlib import Path

from gearcad.designfile.design import Design
from gearcad.export.sheet import data_csv_bytes, data_sheet_bytes
from gearcad.files import write_files
from gearcad.results import Data, as_data
from gearcad.shop.gear_data import gear_data
from gearcad.shop.measurements import measure


def inspect(design: Design) -> Data:
    """Tooth thickness, size over pins and span of each part, with their limits.

    Parameters
    ----------
    design
        Any design. Its ``[inspection]`` may choose the pins.

    Returns
    -------
    What `gearcad inspect --json` prints, in mm or in.

    >>> import gearcad
    >>> part = {"teeth": 24, "face_width": 10, "profile_shift": 0.4}
    >>> span = inspect(gearcad.define(mesh={"module": 3}, gear=part))["parts"]["gear"]["span"]
    >>> span["teeth"], round(span["length"], 4)
    (4, 32.8266)
    """
    return as_data(measure(design))


def write_gear_data(design: Design, folder: str | os.PathLike[str] = ".") -> tuple[Path, ...]:
    """Write ``<part>-data.csv`` and the sheet ``<part>-data.dxf``, all or none."""
    files = {}
    for name, rows in gear_data(design).items():
        files[Path(folder) / f"{name}-data.csv"] = data_csv_bytes(rows)
        files[Path(folder) / f"{name}-data.dxf"] = data_sheet_bytes(design.parts[name], rows)
    write_files(files)
    return tuple(files)
