"""The designs of the release give what they gave, and its interface stands.

These tests show that nothing has changed, not that anything is right. record.py wrote stored/ from
commit 36867cf, and corrections.toml lists what differs on purpose.
"""

from fnmatch import filter as matching

import pytest

from tests.released.compare import Tolerance, differences
from tests.released.corrections import CORRECTIONS, unexplained
from tests.released.interface import interface
from tests.released.observe import COMPLETE, DESIGNS, TOPICS, load, observe, stored
from tests.released.outlines import departures
from tests.support.designs import ROOT

_CLOSED_FORM = Tolerance(1e-6, 1e-7)
_ELEMENTS = Tolerance(0.01, 1e-6)
_ARC_FIT = Tolerance(0, 0.002)
TOLERANCES = {
    # The place of a flat peak is less certain than its height.
    "analyze.*.beam.*.root_stress": Tolerance(1e-4),
    "analyze.*.beam.*": Tolerance(1e-3, 1e-6),
    "analyze.*.beam_root_stress": Tolerance(1e-4),
    "analyze.*.subsurface_shear_depth": Tolerance(1e-3),
    "*.least*_radius": Tolerance(1e-4, 1e-7),
    # Inputs and geometry, within the results of finite elements.
    "*.torque": _CLOSED_FORM,
    "*.normal_force": _CLOSED_FORM,
    "*.load_diameter": _CLOSED_FORM,
    "*.carrying_width": _CLOSED_FORM,
    "*.error_estimate": Tolerance(0, 0.003),
    "root_stress.error": Tolerance(0, 0.003),
    "simulate.*": _ELEMENTS,
    "details.*": _ELEMENTS,
    "rank.*": _ELEMENTS,
    "root_stress.*": _ELEMENTS,
    # Searches, which may end elsewhere on a flat optimum.
    "relief.*_relief_start": Tolerance(0.002),
    "relief.*_tip_relief": Tolerance(0.03),
    "relief.*_transmission_error.*": _ELEMENTS,
    "optimized.*": Tolerance(0.03),
    "area.*": Tolerance(1e-4, 1e-6),
    # Two fits of arcs, each within 1 um. Their lengths differ a little too.
    "build.contours.*": _ARC_FIT,
    "build.notes": Tolerance(1e-4, 0.002),
    "wire.*.length": Tolerance(1e-4, 0.002),
    "wire.*.[xy].?": Tolerance(0, 0.01),
    "wire.*": _ARC_FIT,
    "*": _CLOSED_FORM,
}
CASES = [(topic, name) for topic, (_, names) in TOPICS.items() for name in names]


def check(design, found):
    lines = unexplained(design, found)
    assert not lines, "\n".join(["differs from the release:", *lines])


@pytest.mark.parametrize(("topic", "name"), CASES)
def test_result(topic, name):
    check(name, differences(stored(topic)[name], observe(topic, name), TOLERANCES, topic))


@pytest.mark.parametrize("name", COMPLETE)
def test_outlines(name):
    found = []
    for part, marks in stored("outlines")[name].items():
        for key, text in departures(marks, load(name).parts[part]):
            found.append((f"outlines.{part}.{key}", text))
    check(name, found)


def test_interface():
    check("", differences(stored("interface"), interface(), {"*": Tolerance(0)}, "interface"))


def test_each_correction_has_its_reason_in_the_upgrade_notes():
    notes = " ".join((ROOT / "docs" / "upgrading.md").read_text(encoding="utf-8").split())
    designs = [path.stem for path in DESIGNS.iterdir()]
    for correction in CORRECTIONS:
        reason = " ".join(correction["reason"].split())
        assert len(reason.split()) >= 5, f"give a whole sentence: {correction}"
        assert reason in notes, f"docs/upgrading.md does not say: {reason}"
        assert matching(designs, correction["design"]), f"no such design: {correction}"
        assert correction["key"].partition(".")[0] in (*TOPICS, "outlines", "interface")
