from pathlib import Path

import pytest

from tests.support.freecad import run_in_freecad

SCRIPTS = Path(__file__).parent / "scripts"


@pytest.fixture
def freecad(tmp_path):
    """Call "script.function" of the folder scripts/, in a FreeCAD of its own."""

    def call(name, *arguments, **options):
        script, function = name.split(".")
        path = SCRIPTS / f"{script}.py"
        return run_in_freecad(path, function, *arguments, folder=tmp_path, **options)

    return call
