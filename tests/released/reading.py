"""Reduce curves and files to a few numbers that do not depend on how many points they have."""

import csv
import re

import ezdxf
import ezdxf.path
import numpy as np
import shapely

from tests.released.compare import CURVE

_STATIONS = (np.arange(7) + 0.5) / 7
_LONG = 24


def thinned(value):
    """`value`, with each table of long columns resampled along its first column."""
    if isinstance(value, list):
        return [thinned(each) for each in value]
    if not isinstance(value, dict):
        return value
    if not value or not all(_is_long(each) for each in value.values()):
        return {name: thinned(each) for name, each in value.items()}
    along = np.array(next(iter(value.values())))
    shares = (along - along[0]) / (along[-1] - along[0])
    return {name: {CURVE: _resampled(shares, column)} for name, column in value.items()}


def _is_long(value):
    return isinstance(value, list) and len(value) > _LONG and not isinstance(value[0], dict | str)


def _resampled(shares, column):
    """The values at the stations, then the least and the largest. Nulls are left out."""
    values = np.array(column, dtype=float)
    shares, values = shares[~np.isnan(values)], values[~np.isnan(values)]
    return [*np.interp(_STATIONS, shares, values).tolist(), values.min(), values.max()]


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def csv_table(path):
    """The rows, with numbers as numbers. Of a long table, the range of each column."""
    rows = [{name: _cell(text) for name, text in row.items()} for row in csv_rows(path)]
    if len(rows) <= _LONG:
        return {"rows": rows}
    ranges = {}
    for name in rows[0]:
        cells = sorted({row[name] for row in rows} - {""})
        is_numeric = cells and isinstance(cells[0], float)
        ranges[name] = {CURVE: [cells[0], cells[-1]]} if is_numeric else cells
    return ranges


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text


def dxf_contours(path):
    """Each contour's bounds, and its area over its length, which an offset changes by half."""
    contours = []
    for entity in ezdxf.readfile(path).modelspace():
        corners = ezdxf.path.make_path(entity, segments=4).flattening(1e-4, segments=2)
        shape = shapely.Polygon([(each.x, each.y) for each in corners])
        contours.append({"bounds": list(shape.bounds), "area_by_length": shape.area / shape.length})
    return contours


def wire_steps(program):
    """A program's lines, with each run of cutting moves as its length and points along it."""
    steps, cut, here = [], [], 0j
    for line in program.splitlines():
        words = dict(re.findall(r"([GXYIJ])(-?[\d.]+)", line.partition("(")[0]))
        end = complex(float(words["X"]), float(words["Y"])) if "X" in words else here
        if words.get("G") in ("01", "02", "03"):
            cut = cut or [here]
            cut += [end] if words["G"] == "01" else _arc(here, end, words)
        else:
            steps += [_cut(np.array(cut)), line] if cut else [line]
            cut = []
        here = end
    return steps


def _arc(start, end, words):
    center = start + complex(float(words["I"]), float(words["J"]))
    sense = 1 if words["G"] == "03" else -1
    sweep = sense * (sense * np.angle((end - center) / (start - center)) % (2 * np.pi))
    turns = np.linspace(0, sweep, 65)[1:-1]
    return [*(center + (start - center) * np.exp(1j * turns)), end]


def _cut(points):
    run = np.append(0, np.cumsum(abs(np.diff(points))))
    along = np.interp(np.array([0.25, 0.5, 0.75, 1]) * run[-1], run, points)
    return {"length": run[-1], "x": along.real.tolist(), "y": along.imag.tolist()}
