"""The report as text: its sections, its figures against other commands, and its size."""

import html
import re
import tomllib
from functools import cache

import pytest

import gearcad
from gearcad.commands.simulate import simulate
from gearcad.simulation.run import run_simulation
from gearcad.study import study
from tests.support import programs
from tests.support.designs import ROOT, mesh, part, template

ALWAYS = {"verdict", "data", "teeth", "fillets", "inputs"}
PAIR = ALWAYS | {"mesh", "made", "contact", "standard"}
LOADED = {"root", "methods"}
DESIGN_TEMPLATES = [
    path
    for path in sorted(ROOT.glob("templates/*.toml"))
    if not {"train", "sizing"} & set(tomllib.loads(path.read_text()))
]


@cache
def page_of(name):
    return gearcad.html_report(template(name))


def sections(page):
    return dict(re.findall(r'<section id="(\w+)">(.*?)</section>', page, re.DOTALL))


def rows(section, label):
    """The cells after the unit, of every row with that label."""
    found = re.findall(rf'"row">{re.escape(label)}</th>(.*?)</tr>', section, re.DOTALL)
    return [re.findall(r"<td[^>]*>(.*?)</td>", each)[1:] for each in found]


def define(pinion=20, gear=31, keys=None, **tables):
    pinion, gear = (part(each) if isinstance(each, int) else each for each in (pinion, gear))
    return gearcad.define(mesh=keys or mesh(30, backlash=0.1), pinion=pinion, gear=gear, **tables)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("spur-gear", ALWAYS | LOADED),
        ("generator-pair", PAIR | {"area"}),
        ("spur-pair", PAIR | LOADED | {"area", "loaded", "rating"}),
        ("helical-pair", PAIR | LOADED | {"area", "loaded", "rating"}),
        ("rack-and-pinion", PAIR | LOADED | {"loaded"}),
        ("planetary", PAIR | LOADED | {"area", "loaded", "rating"}),
    ],
)
def test_a_report_has_the_sections_that_apply(name, expected):
    found = sections(page_of(name))
    assert set(found) == expected
    assert list(found)[:2] == ["verdict", "data"]
    assert "cannot be compared" not in page_of(name)


@pytest.mark.parametrize("path", DESIGN_TEMPLATES, ids=lambda path: path.stem)
def test_every_template_can_be_drawn_and_compared(path):
    """Without its load: stresses are the slow part, and the test above has each layout's."""
    tables = tomllib.loads(path.read_text())
    tables.pop("load", None)
    page = gearcad.html_report(
        gearcad.solve(**tables) if "target" in tables else gearcad.define(**tables)
    )
    assert "cannot be compared" not in page
    assert not re.search(r"\b(nan|None|inf)\b", re.sub(r'src="[^"]*"', "", page))
    assert ("wire" in sections(page), "mold" in sections(page)) == (
        "edm" in tables,
        "mold" in tables,
    )


def test_figures_are_those_of_analyze_and_simulate():
    design, found = template("spur-pair"), sections(page_of("spur-pair"))
    analysis, simulation = gearcad.analyze(design), simulate(design)
    stresses = [f"{analysis[side]['contact_stress']:.0f}" for side in ("drive", "coast")]
    roots = [f"{each['root_stress']:.0f}" for each in simulation["parts"].values()]
    assert rows(found["contact"], "Contact stress, with friction") == [stresses]
    assert rows(found["root"], "Root stress") == [roots]
    error = f"{simulation['loaded']['transmission_error']:.2f}"
    assert rows(found["loaded"], "Transmission error, peak to peak") == [[error]]
    assert rows(found["data"], "Tip diameter") == [["90.0000", "129.0000"]]
    for figure in (stresses[0], max(roots), error):
        assert figure in found["verdict"]


def test_the_verdict_is_that_of_rate():
    rating, found = gearcad.rate(template("spur-pair")), sections(page_of("spur-pair"))
    assert rating["passes"]
    for words in ("Passes at", rating["limit"]["text"], "What would help", "not certified"):
        assert words in found["verdict"]
    safeties = [f"{each['root_safety']:.3f}" for each in rating["parts"].values()]
    assert rows(found["rating"], "Root safety") == [safeties]
    assert "outside the 15 to 25" in found["rating"]
    ((own, standard, _, better),) = rows(found["standard"], "Torque capacity")
    assert float(own) == pytest.approx(rating["torque_capacity"], rel=1e-3)
    assert (float(own) > float(standard)) == (better == "this design")


def test_a_design_that_cannot_be_rated_says_why():
    top = sections(page_of("rack-and-pinion"))["verdict"]
    assert "There is no rating" in top
    assert "material.name" in top


def test_the_comparison_names_fillets_and_where_the_standard_wins():
    found = sections(page_of("spur-pair"))["standard"]
    by_hand = template("spur-pair").replace(
        mesh={"drive_pressure_angle": 20, "coast_pressure_angle": 20},
        pinion={"fillet": "rack"},
        gear={"fillet": "rack"},
    )
    ((_, stress, _, better),) = rows(found, "Contact stress, drive")
    assert stress == f"{gearcad.analyze(by_hand)['drive']['contact_stress']:.0f}"
    assert better == "this design"
    roots = [f"{each['root_stress']:.0f}" for each in simulate(by_hand)["parts"].values()]
    assert [each[1] for each in rows(found, "Root stress")] == roots
    assert [each[:2] for each in rows(found, "Fillet")] == [["trajectory", "rack"]] * 2
    for label in ("Contact ratio, drive", "Bearing load", "Tip thickness"):
        assert {each[-1] for each in rows(found, label)} == {"standard"}


def test_a_standard_pair_is_not_compared_with_itself():
    assert "standard" not in sections(gearcad.html_report(define(keys=mesh(20, 20))))


def test_a_standard_pair_that_cannot_be_made_says_why():
    # At 20 degrees the base circles of these gears are too large for their center distance.
    design = define(part(90, profile_shift=-5), part(90, profile_shift=-5), mesh(40, 40))
    assert (
        "cannot be compared: mesh.center_distance"
        in sections(gearcad.html_report(design))["standard"]
    )


def test_the_verdict_has_the_warnings_of_every_command():
    keys = mesh(30, helix_angle=20, herringbone=True)
    top = sections(gearcad.html_report(define(keys=keys, mold={"shrinkage": 0.02})))["verdict"]
    assert "3 warnings" in top
    assert "has no backlash" in top
    assert "lock in a one-piece cavity" in top


def test_gears_that_lose_contact_get_no_clean_verdict():
    short = part(20, addendum=1)
    top = sections(gearcad.html_report(define(short, short)))["verdict"]
    assert "The gears lose contact" in top
    assert "without interference" not in top


def test_loaded_contact_that_is_refused_is_said():
    found = sections(gearcad.html_report(define(keys=mesh(), load={"torque": 5000})))
    assert "beyond an elastic model" in found["verdict"]
    assert "loaded" not in found
    assert 'class="verdict broken"' in found["verdict"]
    assert re.search("Fails at 5000 N m.*if made of case-hardened steel", found["verdict"])


def test_a_wire_that_cannot_cut_the_part_is_an_error():
    with pytest.raises(gearcad.DesignError, match="wire"):
        gearcad.html_report(define(edm={"wire_diameter": 2, "spark_gap": 0.02}))


def test_inch_reports_have_no_metric_unit():
    design = gearcad.define(
        units="inch",
        rotation="cw",
        mesh={"diametral_pitch": 8, "drive_pressure_angle": 28, "coast_pressure_angle": 20},
        gear={"teeth": 30, "face_width": 1},
        load={"torque": 900},
    )
    text = html.unescape("".join(sections(gearcad.html_report(design)).values()))
    assert " psi" in text
    assert not re.search(r"\b(mm|MPa|N m)\b", re.sub(r'src="[^"]*"', "", text))


def test_2000_teeth_stay_under_3_mb_and_are_simulated_once(monkeypatch):
    design, solved = define(2000, 2000, load={"torque": 3000}), []

    def counting(operation, **options):
        solved.append(operation)
        return run_simulation(operation, **options)

    monkeypatch.setattr(study, "run_simulation", counting)
    assert len(gearcad.html_report(design).encode()) < 3e6
    assert solved.count(design.operation) == 1


def test_the_command_writes_the_same_page_beside_the_file(tmp_path):
    file = tmp_path / "one.toml"
    file.write_text((ROOT / "templates" / "spur-gear.toml").read_text())
    done = programs.gearcad("report", file)
    assert (done.returncode, done.stdout.strip()) == (0, str(tmp_path / "one.html"))
    assert (tmp_path / "one.html").read_text(encoding="utf-8") == page_of("spur-gear")


def test_the_command_never_writes_over_the_design(tmp_path):
    file, text = tmp_path / "one.toml", (ROOT / "templates" / "spur-gear.toml").read_text()
    file.write_text(text)
    assert programs.gearcad("report", file, "-o", file).returncode == 2
    assert file.read_text() == text
