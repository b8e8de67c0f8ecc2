"""A page is the same whichever process solves what it shows."""

import subprocess
import sys

import pytest

import gearcad
from gearcad.report.html import page_of
from gearcad.report.page import render
from gearcad.study import study
from gearcad.study.study import Study
from gearcad.workers import other_processes
from tests.report.test_page import page_of as solved_here
from tests.support.designs import ROOT, template

DRAWS_WITHOUT_SCIPY = """
import sys, gearcad
from gearcad.report.page import render, study_page
from gearcad.study.study import Study
from gearcad.workers import other_processes
if __name__ == "__main__":
    with other_processes(2) as solvers:
        page = render(study_page(Study(gearcad.load(sys.argv[1]), executor=solvers)))
    print("Loaded contact" in page, "scipy" in sys.modules)
"""


@pytest.mark.parametrize(("name", "count"), [("spur-pair", 1), ("planetary", 2)])
def test_solvers_change_no_byte(name, count):
    design = template(name)
    with other_processes(count) as solvers:
        page = render(page_of(design, [Study(design, executor=solvers, one_solver=count == 1)]))
    assert page == solved_here(name)


def test_with_two_solvers_the_drawing_process_solves_nothing():
    """A job that fails elsewhere is done again here, which would hide its failure."""
    command = [sys.executable, "-c", DRAWS_WITHOUT_SCIPY, ROOT / "templates" / "spur-pair.toml"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["True", "False"]


def test_an_error_in_solving_a_stage_names_its_file(monkeypatch):
    def refusing(operation, **_):
        raise gearcad.DesignError("load.torque", "is refused")

    monkeypatch.setattr(study, "run_simulation", refusing)
    train = gearcad.load(ROOT / "templates" / "molded-actuator.toml")
    with pytest.raises(gearcad.DesignError, match=r"molded-actuator-1\.toml.*is refused"):
        gearcad.html_report(train)
