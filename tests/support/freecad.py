"""Run a script in real FreeCAD, with the checkout installed as an add-on."""

import json
import os
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path

import gearcad
from tests.support.designs import ROOT
from tests.support.programs import require

# The Start page is a web view, which needs more than Xvfb has, so begin in the Part workbench.
_SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
_RUNNER = """
import json, os, runpy, sys, traceback
sys.path += [os.path.dirname({script!r}), *{packages!r}]
try:
    outcome = {{"result": runpy.run_path({script!r})[{function!r}](*json.loads({arguments!r}))}}
except BaseException:
    outcome = {{"failure": traceback.format_exc()}}
with open("outcome.json", "w") as file:
    json.dump(outcome, file)
os._exit(0)
"""
# Compiling numpy and scipy would take longer than most scripts, so all starts share the bytecode.
_BYTECODE = Path(tempfile.gettempdir()) / f"gearcad-freecad-bytecode-{os.getuid()}"


def run_in_freecad(script, function, *arguments, folder, gui=False, packages=(), addon=ROOT):
    """Call `function` of `script`, in `folder`. Arguments and result pass through JSON.

    `packages` are more folders for FreeCAD's Python to import from. What FreeCAD prints is left
    in ``console.txt``.
    """
    command = [require("freecadcmd")]
    if gui:
        command = [require("xvfb-run"), "-a", "-s", "-screen 0 1400x900x24", require("freecad")]
    home = folder / "home"
    if not home.exists():
        (home / "Mod").mkdir(parents=True)
        (home / "Mod" / "gearcad").symlink_to(addon)
        (home / "user.cfg").write_text(_SETTINGS)
    runner = _RUNNER.format(
        script=str(script),
        function=function,
        arguments=json.dumps(arguments),
        packages=[str(each) for each in packages],
    )
    (folder / "runner.FCMacro").write_text(runner)
    (folder / "outcome.json").unlink(missing_ok=True)
    # FreeCAD has its own Python, which must not find this one's packages.
    environment = {
        "PATH": os.defpath,
        "LANG": "C.UTF-8",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONPYCACHEPREFIX": str(_BYTECODE),
        **dict.fromkeys(("HOME", "FREECAD_USER_HOME", "XDG_RUNTIME_DIR"), str(home)),
    }
    done = subprocess.run(
        [*command, "runner.FCMacro"],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=900,
    )
    (folder / "console.txt").write_text(done.stdout + done.stderr)
    assert (folder / "outcome.json").exists(), done.stdout + done.stderr
    outcome = json.loads((folder / "outcome.json").read_text())
    assert "result" in outcome, outcome["failure"] + done.stderr[-3000:]
    return outcome["result"]


def cadquery_volumes(design):
    """In the order of the solids of the design's FreeCAD object."""
    volumes = {name: gearcad.to_cadquery(part).Volume() for name, part in design.parts.items()}
    return [volumes[each.part.name] for each in design.gears.placements()]


def scikit_fem_folder(parent):
    """A folder with scikit-fem alone. It is pure Python, so FreeCAD's Python can import it."""
    folder = parent / "packages"
    folder.mkdir()
    (folder / "skfem").symlink_to(Path(find_spec("skfem").origin).parent)
    return folder
