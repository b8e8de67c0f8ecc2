"""What is built on a gear stays where it is: through edits, and in stored documents."""

import math
import shutil

import pytest

from tests.support.designs import ROOT

UP, DOWN = [0, 0, 1], [0, 0, -1]


def stored(name, folder):
    return str(shutil.copy(ROOT / "tests" / "stored" / f"{name}.FCStd", folder))


def assert_on_their_faces(found, name, width, bore):
    assert found["failed"] == []
    assert found[f"{name}TopSketch"] == pytest.approx([0, 0, width, *UP], abs=1e-6), name
    assert found[f"{name}BottomSketch"] == pytest.approx([0, 0, 0, *DOWN], abs=1e-6), name
    if bore:
        assert found[f"{name}Chamfer"] == pytest.approx([0, 0, width, bore / 2], abs=1e-6), name
        assert found[f"{name}BoreMiddle"][1:3] == pytest.approx([0, width / 2], abs=1e-6), name


def test_the_ends_and_the_bore_keep_their_numbers_through_every_edit(freecad):
    edits = [
        {},
        {"Bore": 6},
        {"Keyway": True},
        {"Teeth": 15, "FaceWidth": 8},
        {"HelixAngle": 20},
        {"Fillet": "Circular", "TipRadius": 0.1},
        {"HubDiameter": 14, "HubLength": 5},
        {"EndChamfer": 0.5, "TopMark": True, "TipRadius": 0},
        {"Herringbone": True, "Keyway": False, "BoreFlat": 5},
        {"Rotation": "CW", "EndRelief": 0.02},
        {"Bore": 0, "BoreFlat": 0},
        {"HexBore": 6, "HelixAngle": 0, "Herringbone": False, "EndRelief": 0},
        {"Kind": "Internal", "Teeth": 30, "RimDiameter": 80}
        | {"HexBore": 0, "HubDiameter": 0, "HubLength": 0},
        {"Kind": "Rack", "Teeth": 2, "RimDiameter": 0},
    ]
    found = freecad("numbers_held.numbers", edits)
    assert {(each["bottom"], each["top"]) for each in found} == {("Face2", "Face3")}
    round_ones = [each for each in found if each["bore"]]
    assert len(round_ones) == 10
    for each in round_ones:
        assert [each["bore"], each["bore at the bottom"]] == ["Face1", "Edge1"]
    assert len({each["bore at the top"] for each in round_ones}) == 1


def test_hub_mark_flat_and_keyway_have_the_numbers_of_the_manual(freecad):
    body = {"Bore": 10, "BoreFlat": 9, "Keyway": True, "HubDiameter": 20, "HubLength": 5}
    for teeth, helix in ((20, 0), (23, 20)):
        keys = body | {"TopMark": True, "Teeth": teeth, "HelixAngle": helix}
        # Each as the least and largest X, Y and Z.
        faces = freecad("numbers_held.extents", keys)
        assert faces["Face4"] == pytest.approx([-10, 10, -10, 10, 10, 15], abs=0.01)
        assert faces["Face5"][4:] == pytest.approx([15, 15])
        floor = faces["Face7"][4]
        assert floor < 10 and faces["Face6"][4:] == pytest.approx([floor, 10])
        assert faces["Face8"][:2] == pytest.approx([-4, -4])
        assert faces["Face14"] == pytest.approx([6.4, 6.4, -1.5, 1.5, 0, 15])


def test_a_body_keeps_its_pockets_datum_and_chamfer_through_edits(freecad):
    edits = [{"Teeth": 14}, {"Bore": 7, "FaceWidth": 11}, {"HelixAngle": 15}, {"Keyway": True}]
    found = freecad("numbers_held.edited_body", edits)
    for each, width, bore in zip(found, (10, 11, 11, 11), (6, 7, 7, 7), strict=True):
        assert_on_their_faces(each, "", width, bore)


@pytest.mark.parametrize("name", ["format-1-bodies", "format-2-bodies"])
def test_a_stored_document_keeps_every_feature_where_it_was(freecad, tmp_path, name):
    # One pocket is 1 mm deep, so a face 1 mm wider puts its floor where the top was.
    first = {
        "Spur": {"Teeth": 11, "FaceWidth": 11},
        "Helical": {"HelixAngle": 0},
        "Plain": {"Bore": 5},
        "Keyed": {"Fillet": "Circular", "Teeth": 13},
        "Pair": {"GearTeeth": 14, "Angle": 5},
    }
    second = {"Spur": {"Teeth": 13, "EndChamfer": 0.4}, "Plain": {"Bore": 0}}
    # Edits in format 2 have a test of their own.
    rounds = [first, second] if name == "format-1-bodies" else []
    found = freecad("numbers_held.stored_bodies", stored(name, tmp_path), rounds)
    (saved, saved_volumes), (again, volumes) = found["saved"], found["recomputed"]
    assert volumes == pytest.approx(saved_volumes, rel=1e-6)
    assert len(saved) == 20
    for feature, place in saved.items():
        assert again[feature] == pytest.approx(place, abs=1e-6), feature
    for each in found["edited"]:
        assert_on_their_faces(each, "Spur", 11, 6)
        assert_on_their_faces(each, "Helical", 10, 6)
        assert_on_their_faces(each, "Plain", 10, 0)
        assert_on_their_faces(each, "Mate", 10, 6)
        assert each["KeywaySketch"] == pytest.approx(saved["KeywaySketch"], abs=1e-6)
    assert "check " not in (tmp_path / "console.txt").read_text()


def test_links_from_other_documents_hold_on_a_gear_of_format_1(freecad, tmp_path):
    path = stored("format-1-bodies", tmp_path)
    heights, keyway = freecad("numbers_held.linked_from_another_document", path)
    expected = {"edited while it was closed": 12, "renumbered": 13, "undone": 12}
    assert heights == pytest.approx(expected)
    assert keyway == pytest.approx([4, 0, 0])


def test_other_kinds_of_reference_follow_a_gear_out_of_format_1(freecad, tmp_path):
    found = freecad("numbers_held.other_references", stored("format-1-bodies", tmp_path))
    assert found["failed"] == []
    assert found["external"] == pytest.approx([4, 16])
    # Pappus: a triangle of 0.5 by 0.5, around a bore of radius 4.
    assert found["chamfered"] == pytest.approx(0.125 * 2 * math.pi * (4 + 0.5 / 3), rel=1e-3)
    assert found["bound"] == pytest.approx([60, 60], abs=1e-4)


@pytest.mark.parametrize("name", ["format-1", "format-2-bodies"])
def test_stored_gears_reopen_with_every_face_at_its_number(freecad, tmp_path, name):
    path = stored(name, tmp_path)
    saved, now, errors, newer = freecad("numbers_held.stored_sets", path)
    assert now == pytest.approx(saved, abs=1e-4)
    assert len(errors) >= 4 and not any(errors)
    assert "newer gearcad" in newer


def test_a_body_on_the_second_part_of_a_pair_stays_in_mesh(freecad):
    for in_mesh, free in freecad("numbers_held.body_in_mesh"):
        assert in_mesh < 1e-9 and free > 1
