"""`gearcad size`, as a user runs it."""

import json
import subprocess
import sys
import tomllib

import pytest

import gearcad

DUTY = """\
name = "Hoist <A>"  # second stage

[load]
power = "10 kW"
speed = 1450
life = 10000

[Sizing]
ratio = 3  # about
process = "hob"
tooth_form = "symmetric"

[pinion]
bore = 12  # the motor's shaft
"""


def size(folder, *arguments):
    command = [sys.executable, "-m", "gearcad", "size", "duty.toml", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("size")
    (folder / "duty.toml").write_text(DUTY)
    done = size(folder, "-o", "pair.toml", "--build", "pair", "--pick", "efficient", "--json")
    assert done.returncode == 0, done.stderr
    return folder, json.loads(done.stdout)


def test_the_file_keeps_its_comments_and_is_what_python_gives_and_what_was_shown(run):
    folder, choice = run
    text = (folder / "pair.toml").read_text()
    assert all(each in text for each in ("# second stage", "# about", "bore = 12  # the motor's"))
    design = gearcad.load(folder / "pair.toml")
    assert design == gearcad.size(pick="efficient", **tomllib.loads(DUTY))
    rating, shown = gearcad.rate(design), choice["options"]["efficient"]
    assert rating["passes"] and choice["passes"] and shown["is_rated"]
    assert shown["torque_capacity"] == pytest.approx(rating["torque_capacity"], rel=1e-6)
    assert shown["teeth"] == [part.teeth for part in design.parts.values()]


def test_each_runner_up_is_the_best_by_its_own_measure_and_carries_the_load(run):
    options, standard = run[1]["options"], run[1]["baselines"]["standard"]

    def leader(key, sign=1):
        return max(options, key=lambda name: sign * options[name][key])

    assert leader("center_distance", -1) == "best"
    assert leader("total_contact_ratio") == "quietest"
    assert leader("efficiency") == "efficient"
    assert leader("bearing_load", -1) == "bearings"
    assert all(
        each["torque_capacity"] >= run[1]["torque"] for each in (*options.values(), standard)
    )
    assert standard["center_distance"] > options["best"]["center_distance"]


def test_build_writes_the_files_and_a_report_of_the_choice(run):
    folder = run[0] / "pair"
    assert {"pinion.step", "gear.dxf", "cutter.dxf"} <= {each.name for each in folder.iterdir()}
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert "The choice" in page and "The search screened" in page and "Hoist &lt;A&gt;" in page


def test_a_refusal_gives_the_line_and_writes_nothing(tmp_path):
    (tmp_path / "duty.toml").write_text(DUTY + "tip_diameter = 40\n")
    done = size(tmp_path, "-o", "pair.toml")
    assert done.returncode == 2 and "duty.toml, line 15: pinion.tip_diameter" in done.stderr
    assert [each.name for each in tmp_path.iterdir()] == ["duty.toml"]
