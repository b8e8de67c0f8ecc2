"""The workbench's buttons and dialogs, in FreeCAD's GUI."""

import gearcad


def test_the_workbench(freecad, tmp_path):
    found = freecad("workbench.press_every_button", None, gui=True)
    assert len(found["objects"]) == 9 and all(found["objects"].values())
    assert len(found["icons"]) >= 12 and all(found["icons"])
    (refusal,) = found["told"]
    assert "helix_angle" in refusal
    assert gearcad.load(tmp_path / "saved.toml").parts["gear"].fillet.kind == "frozen"
    assert (tmp_path / "gear.nc").exists() and (tmp_path / "gear.dxf").exists()
