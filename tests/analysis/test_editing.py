import numpy as np
import pytest

from gearcad.designfile.design import merge_tables
from gearcad.designfile.editing import edit_source
from gearcad.designfile.source import parse_source

HEADERS = """# My drive
[MESH]
Module = 2  # from the old one

# The small one
[Pinion]
teeth = 20
BORE = 8  # ground
# keyway = true

# What we are after
[Target]
drive_contact_ratio = 1.2  # at least

# The large one
[gear]
teeth = 40"""
INLINE = "# My drive\nmesh = {module = 2}\npinion = {teeth = 20, bore = 8}\ntarget = {a = 1}\n"
DOTTED = "# My drive\nmesh.module = 2\npinion.teeth = 20\npinion.bore = 8\ntarget.a = 1\n"
SCATTERED = (
    "[pinion]\nteeth = 20\nbore = 8\n[mesh]\nmodule = 2\n[pinion.material]\npoisson_ratio = 0.3\n"
    "[target]\na = 1\n"
)
CHANGES = {
    "name": "New",
    "mesh": {"module": np.float64(2.5), "backlash": 0.1},
    "pinion": {"bore": None, "frozen_fillet": {"heights": np.arange(20) / 7}, "crowning": 0.01},
    "load": {"torque": 5},
    "target": None,
}


@pytest.mark.parametrize("text", [HEADERS, INLINE, DOTTED, SCATTERED])
def test_every_layout_reads_back_as_the_merged_tables(text):
    tables = merge_tables({}, edit_source(parse_source(text, "a.toml"), CHANGES).tables)
    assert tables["name"] == "New"
    assert tables["mesh"] == {"module": 2.5, "backlash": 0.1}
    assert tables["pinion"]["frozen_fillet"]["heights"] == [index / 7 for index in range(20)]
    assert (tables["pinion"]["teeth"], tables["pinion"]["crowning"]) == (20, 0.01)
    assert "bore" not in tables["pinion"]
    assert "target" not in tables


def test_comments_and_spelling_stay():
    text = edit_source(parse_source(HEADERS, "a.toml"), CHANGES).text
    assert all(line.partition("#")[2] in text for line in HEADERS.split("\n"))
    assert "Module = 2.5  # from the old one\nbacklash = 0.1\n\n# The small one\n[Pinion]" in text
    assert "# The large one\n[gear]" in text
    assert "# [Target]\n# drive_contact_ratio = 1.2  # at least" in text


def test_editing_twice_changes_nothing_more():
    once = edit_source(parse_source(HEADERS, "a.toml"), CHANGES)
    assert edit_source(once, CHANGES).text == once.text


def test_removing_what_is_not_there_adds_nothing():
    source = parse_source(HEADERS, "a.toml")
    assert edit_source(source, {"pinion": {"tip_radius": None}}).text == HEADERS + "\n"
