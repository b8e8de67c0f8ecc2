"""gearcad runs away from the checkout. Its dependencies come from this environment."""

import os
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

import pytest

import gearcad
from tests.support.designs import ROOT
from tests.support.programs import require

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("gearcad-*.whl"))


def git_url(folder):
    require("git")
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is no git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_builds_a_pair_and_a_report(source, tmp_path):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, source(tmp_path)], check=True)

    def run(*command):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    assert str(site) in run(sys.executable, "-c", "import gearcad; print(gearcad.__file__)")
    program = site / "bin" / "gearcad"
    run(program, "new", "spur-pair")
    assert "assembly.step" in run(program, "build", "spur-pair.toml", "-o", "out")
    run(program, "new", "spur-gear")
    run(program, "report", "spur-gear.toml", "-o", "report.html")
    assert "Gear data" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_addon_and_the_package_have_one_version():
    assert ElementTree.parse(ROOT / "package.xml").findtext("{*}version") == gearcad.__version__
