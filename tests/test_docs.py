"""The manual's code runs, and the manual covers what there is."""

import dataclasses
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import gearcad
from gearcad.cli.app import make_app
from gearcad.designfile.sizing_table import Sizing
from gearcad.designfile.spec import DesignSpec
from gearcad.designfile.templates import template_paths
from gearcad.geometry.spec import MeshSpec, PartSpec, PlanetarySpec
from gearcad.loading import Load, MaterialSpec
from gearcad.tables import declared_keys
from gearcad.trains.spec import TrainSpec
from tests.support.designs import ROOT
from tests.support.freecad import run_in_freecad

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|toml|sh)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def run(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        command, cwd=folder, env={**os.environ, "PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{command[-1]}\n{done.stderr}"
    return done.stdout


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(text_of(p))], ids=lambda p: p.name
)
def test_code_blocks_run_in_order(page, tmp_path):
    """Python blocks of one page share their names, so they run last, as one script."""
    script = ""
    for language, code in BLOCK.findall(text_of(page)):
        if language == "python":
            script += code
        elif language == "toml":
            named = re.match(r"# (\S+\.toml)\n", code)
            path = tmp_path / (named[1] if named else "unnamed.toml")
            path.write_text(code, encoding="utf-8")
            if "[target]" not in code and "[sizing]" not in code:
                assert gearcad.load(path).parts
        # Installing is covered by .ci/run and test_install.py.
        elif "pip install" not in code and "git clone" not in code:
            run(["bash", "-e", "-c", code], tmp_path)
    if "freecad.gearcad" in script:
        (tmp_path / "page.py").write_text(f"{script}\ndef done():\n    return True\n")
        assert run_in_freecad(tmp_path / "page.py", "done", folder=tmp_path)
    elif script:
        run([sys.executable, "-c", script], tmp_path)


@pytest.mark.parametrize(
    ("example", "printed"),
    [
        ("custom_fillet.py", "trajectory fillet: root diameter 35.000"),
        ("gear_with_hub.py", "valid: True"),
    ],
)
def test_examples(example, printed, tmp_path):
    assert printed in run([sys.executable, ROOT / "examples" / example], tmp_path)
    assert any(tmp_path.iterdir())


@pytest.mark.parametrize("name", template_paths())
def test_every_template_builds_and_is_analyzed(name, tmp_path):
    path = template_paths()[name]
    if "\n[target]" in path.read_text(encoding="utf-8"):
        run(["gearcad", "design", path, "-o", "solved.toml"], tmp_path)
        path = tmp_path / "solved.toml"
    if "\n[sizing]" in path.read_text(encoding="utf-8"):
        run(["gearcad", "size", path, "-o", "sized.toml"], tmp_path)
        path = tmp_path / "sized.toml"
    design = gearcad.load(path)
    if isinstance(design, gearcad.Train):
        design = design.designs[-1]
    assert set(gearcad.analyze(design)["parts"]) == set(design.parts)
    built = gearcad.build(design, tmp_path, formats="dxf,csv")
    assert {f"{part}.dxf" for part in design.parts} <= {each.name for each in built.files}


def anchors_of(page):
    """As GitHub makes them from the headings. A comment in a code block is no heading."""
    prose = re.sub(r"^```.*?^```", "", text_of(page), flags=re.DOTALL | re.MULTILINE)
    headings = re.findall(r"^#+ (.*)", prose, re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or anchor in anchors_of(path), f"{target}#{anchor}"


def test_the_readme_lists_every_page_and_ci_runs_its_test_command():
    readme = text_of("README.md")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    (command,) = (line for line in readme.splitlines() if line.endswith("pytest -n auto"))
    assert command in text_of(".ci/run")


def test_the_references_name_every_key_command_option_and_function():
    kinds = (DesignSpec, MeshSpec, PartSpec, PlanetarySpec, Load, MaterialSpec)
    keys = {each.name for kind in kinds for each in dataclasses.fields(kind)}
    assert keys - set(re.findall(r"\w+", text_of("docs/design-file.md"))) == set()
    commands = typer.main.get_command(make_app()).commands
    options = {max(each.opts, key=len) for c in commands.values() for each in c.params}
    wanted = {f"gearcad {name}" for name in commands} | {o for o in options if o.startswith("--")}
    assert [each for each in wanted if each not in text_of("docs/commands.md")] == []
    assert [each for each in gearcad.__all__ if f"`{each}" not in text_of("docs/python.md")] == []


def keys_under(kind):
    """The names of the keys of a table, and of the tables in it."""
    names = set()
    for name, declared in declared_keys(kind).items():
        names.add(name)
        if declared.table:
            names |= keys_under(declared.table)
    return names


def quoted_words(text):
    """The words in backticks, less quoted values and numbers."""
    words = set()
    for code in re.findall(r"`([^`\n]+)`", text):
        words.update(re.findall(r"[a-z]\w+", re.sub(r'"[^"]*"', "", code)))
    return words


def test_every_key_is_in_the_manual_and_the_cheat_sheet_has_no_others():
    keys = keys_under(DesignSpec) | keys_under(TrainSpec) | keys_under(Sizing) | {"sizing"}
    explained = set()
    for page in PAGES:
        if page.name != "cheat-sheet.md":
            explained |= quoted_words(text_of(page))
    assert keys - explained == set()
    tables = text_of("docs/cheat-sheet.md").partition("## Tables")[2]
    assert quoted_words(tables) - keys == {"true"}
