"""Each public function explains itself, and the manual shows it as it is."""

import ast
import doctest
import inspect
import operator
import re

import pytest

import gearcad
import gearcad.plots
from tests.support.designs import ROOT, template

MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
FUNCTIONS = {"replace": gearcad.Design.replace, "mounted": gearcad.Design.mounted}
for prefix, module in (("", gearcad), ("plots.", gearcad.plots)):
    for public_name in module.__all__:
        if inspect.isfunction(getattr(module, public_name)):
            FUNCTIONS[prefix + public_name] = getattr(module, public_name)


def unexplained_parameters(function):
    """A parameter stands in backticks, or heads an entry of the list of parameters."""
    prose = (inspect.getdoc(function) or "").partition(">>>")[0]
    missing = []
    for name in inspect.signature(function).parameters:
        mention = rf"`\**{name}`|^\s*(\w+, )*\**{name}(, \w+)*( ?:|$)"
        if name != "self" and not re.search(mention, prose, re.MULTILINE):
            missing.append(name)
    return missing


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_names_each_parameter(name):
    assert unexplained_parameters(FUNCTIONS[name]) == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_has_an_example_that_runs(name, pytestconfig):
    """pytest runs the examples themselves, as doctests."""
    assert pytestconfig.getoption("doctestmodules")
    assert "gearcad" in pytestconfig.getini("testpaths")
    examples = doctest.DocTestParser().get_examples(inspect.getdoc(FUNCTIONS[name]) or "")
    run = [each.source for each in examples if not each.options.get(doctest.SKIP)]
    assert f"{name.rpartition('.')[2]}(" in "".join(run)


def signature_of(function):
    """As the manual writes it: without types, `self` or `progress`."""
    shown = []
    for each in inspect.signature(function).parameters.values():
        if each.name not in ("self", "progress"):
            default = str(each.default) if isinstance(each.default, str) else each.default
            shown.append(each.replace(annotation=each.empty, default=default))
    return ast.unparse(ast.parse(f"lambda {str(inspect.Signature(shown))[1:-1]}: 0"))


def signatures_in(text):
    found = {}
    for name, parameters in re.findall(r"(?:^\||,) `(\w+)\(([^`]*)\)`", text, re.MULTILINE):
        found[name] = ast.unparse(ast.parse(f"lambda {parameters}: 0"))
    return found


def test_the_manual_shows_each_signature_as_it_is():
    shown = {name: each for name, each in FUNCTIONS.items() if not name.startswith("plots.")}
    assert signatures_in(MANUAL) == {name: signature_of(each) for name, each in shown.items()}


@pytest.mark.parametrize("kind", ["Design", "Gear", "Pair"])
def test_the_attributes_in_the_manual_exist(kind):
    design = template("spur-pair")
    value = {"Design": design, "Gear": design.parts["pinion"], "Pair": design.pairs[0]}[kind]
    rows = MANUAL.partition(f"\n| `{kind}` |")[2].partition("\n\n")[0].splitlines()[2:]
    assert rows
    for row in rows:
        first, second = (re.findall(r"`([\w.]+)", cell) for cell in row.split("|")[1:3])
        for name in first:
            # A name that ends in a dot has its own attributes in the next column.
            for path in [name + inner for inner in second] if name.endswith(".") else [name]:
                operator.attrgetter(path)(value)


def test_these_checks_can_fail():
    def cut(design, part, *, depth=1):
        """Cut the part of `design`.

        depth: in mm.
        """

    assert unexplained_parameters(cut) == ["part"]
    assert signatures_in("| `cut(design, part, *, depth=1)` |") == {"cut": signature_of(cut)}
    for wrong in ("design, name, *, depth=1", "design, part, depth=1", "design, part, *, depth=2"):
        assert signatures_in(f"| `cut({wrong})` |") != {"cut": signature_of(cut)}
