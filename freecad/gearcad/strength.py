"""The dialogs Safety factors and Size a pair."""

from functools import partial
from typing import Any

from PySide import QtCore

import gearcad
from freecad.gearcad import fillets, pages
from freecad.gearcad.dialog import Field, WorkDialog
from freecad.gearcad.tables import Tables, read_tables
from gearcad import Design, DesignError
from gearcad.designfile.design import merge_tables
from gearcad.designfile.sizing_table import Form, Process
from gearcad.materials.grades import grades
from gearcad.progress import Progress
from gearcad.quantities import Quantity
from gearcad.rating.summary import rate_design
from gearcad.units import Units

_MATERIALS = {each.name: each.name for each in grades() if each.family != "other"}
_DUTY = (
    Field("load.power", "Power", Quantity.POWER, "or a torque"),
    Field("load.torque", "Input torque", Quantity.TORQUE, "or a power"),
    Field("load.speed", "Input speed", Quantity.RPM),
    Field("load.life", "Life", Quantity.HOURS),
    Field("rating.application_factor", "Application factor", if_empty="1, for a smooth drive"),
    Field("material.name", "Material", choices={"not stated": None} | _MATERIALS),
    Field("material.hardness", "Hardness", if_empty="where the material needs it"),
)
_SIZING = (
    Field("units", "Units", choices={each.value: each.value for each in Units}),
    *_DUTY,
    Field("sizing.ratio", "Ratio"),
    Field("gear.internal", "The gear is", choices={"external": None, "a ring": True}),
    Field("mesh.center_distance", "Center distance", Quantity.LENGTH, "the least that passes"),
    Field("mesh.helix_angle", "Helix angle", Quantity.ANGLE, "left to gearcad"),
    Field("sizing.width_ratio", "Face over center distance", if_empty="left to gearcad"),
    Field(
        "sizing.process",
        "Process",
        choices={"as suits the rest": None} | {each.value: each.value for each in Process},
    ),
    Field("sizing.tooth_form", "Teeth", choices={each.value: each.value for each in Form}),
)
_EXAMPLE = {
    "load": {"power": 15, "speed": 1450, "life": 20000},
    "material": {"name": "case-hardened steel"},
    "sizing": {"ratio": 3},
}


def rating_dialog(obj: Any) -> WorkDialog:
    """Its outcome is the changes to the object's keys."""
    work = partial(_rate, obj)
    dialog = WorkDialog(f"Safety factors of {obj.Label}", ("Rate", "Keep this load"), _DUTY, work)
    tables = read_tables(obj)
    dialog.fill(tables)
    if "load" in tables:
        QtCore.QTimer.singleShot(0, dialog.start_button.click)
    return dialog


def sizing_dialog() -> WorkDialog:
    """Its outcome is a `Design`."""
    dialog = WorkDialog("Size a pair", ("Size", "Add this pair"), _SIZING, _size)
    dialog.fill(_EXAMPLE)
    return dialog


def _rate(obj: Any, form: Tables, progress: Progress) -> tuple[Tables, str]:
    """Rates the gears that the object would have with these changes."""
    progress("Rating", 0.0)
    before, filled = read_tables(obj), _without_empty(form)
    changes = {name: table for name, table in form.items() if name in before or name in filled}
    tables = read_tables(obj, changes)
    if tables != merge_tables(before, changes):
        raise DesignError("Other keys", "one of them is a property", advice="change that instead")
    design = gearcad.define(**(fillets.without_search(obj, tables) or tables), progress=progress)
    return changes, pages.rating_page(rate_design(design))


def _size(form: Tables, progress: Progress) -> tuple[Design, str]:
    design = gearcad.size(progress=progress, **_without_empty(form))
    return design, pages.sized_page(design, rate_design(design))


def _without_empty(form: Tables) -> Tables:
    return {name: table for name, table in merge_tables({}, form).items() if table != {}}
