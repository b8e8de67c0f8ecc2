"""References to faces, edges and vertices: note where each lies, and find it again by that."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import Any

import Part

_ELEMENT = re.compile(r"(?P<path>(?:.*\.)?)(?P<kind>Face|Edge|Vertex)(?P<number>\d+)")
_LISTS = {"Face": "Faces", "Edge": "Edges", "Vertex": "Vertexes"}
_FILLET_EDGES = "Part::PropertyFilletEdges"
"""The Part workbench's chamfers and fillets hold bare edge numbers, with their sizes."""
_CANDIDATES = 12
_SAME_PLACE = 1e-3
"""In mm: well over the difference between two builders of one gear."""

Link = tuple[Any, list[str]]
"""An object, and names of its elements, such as ``Face3`` or ``Pocket.Edge7``."""


@dataclass(frozen=True)
class Reference:
    """The property `name` of `owner`. `elements` are the shapes that its links named."""

    owner: Any
    name: str
    links: list[Link]
    elements: dict[tuple[Any, str], Any]

    def find_again(self) -> bool:
        """Point at what lies now where the elements were. False if one has no exact match."""
        links, worst = [], 0.0
        for target, names in self.links:
            found = []
            for name in names:
                if (target, name) in self.elements:
                    miss, name = _nearest(target, name, self.elements[target, name])
                    worst = max(worst, miss)
                found.append(name)
            links.append((target, found))
        try:
            if links != self.links:
                _set_links(self.owner, self.name, links)
        except (AttributeError, TypeError, ValueError, RuntimeError):
            # Any workbench may own the property. One that refuses must not stop the others.
            return False
        return worst < _SAME_PLACE


def dependents(obj: Any) -> list[Any]:
    """All that is built on `obj`, in any open document, each after what it is built on."""
    found = set(obj.InListRecursive)
    needs = {each: found.intersection(each.OutList) for each in found}
    return list(TopologicalSorter(needs).static_order())


def held_by(owner: Any, targets: Sequence[Any]) -> list[Reference]:
    """The properties of `owner` that name elements of any of `targets`."""
    references = []
    for name in owner.PropertiesList:
        links, elements = _links(owner, name), {}
        for target, names in links:
            for each in names if target in targets else ():
                if (element := _element(target, each)) is not None:
                    elements[target, each] = element
        if elements:
            references.append(Reference(owner, name, links, elements))
    return references


def _links(owner: Any, name: str) -> list[Link]:
    kind = owner.getTypeIdOfProperty(name)
    if kind == _FILLET_EDGES:
        return [(owner.Base, [f"Edge{number}" for number, *_ in getattr(owner, name)])]
    if not re.match(r"App::Property(LinkSub|XLink)", kind):
        return []
    value = getattr(owner, name)
    links = []
    for each in value if isinstance(value, list) else [value]:
        if isinstance(each, tuple):
            target, names = each
            links.append((target, [names] if isinstance(names, str) else list(names)))
        elif each is not None:
            links.append((each, []))
    return links


def _set_links(owner: Any, name: str, links: list[Link]) -> None:
    kind = owner.getTypeIdOfProperty(name)
    if kind == _FILLET_EDGES:
        edges = zip(links[0][1], getattr(owner, name), strict=True)
        setattr(owner, name, [(int(edge.removeprefix("Edge")), *old[1:]) for edge, old in edges])
    elif name == "ExternalGeometry":
        _set_external_geometry(owner, links)
    else:
        setattr(owner, name, links if "SubList" in kind else links[0])


def _set_external_geometry(sketch: Any, links: list[Link]) -> None:
    """FreeCAD 1.0 locks the property, and removing an edge removes the constraints on it."""
    constraints, expressions = sketch.Constraints, sketch.ExpressionEngine
    for _ in range(sum(len(names) for _, names in links)):
        sketch.delExternal(0)
    for target, names in links:
        for name in names:
            sketch.addExternal(target.Name, name)
    sketch.Constraints = constraints
    for path, expression in expressions:
        sketch.setExpression(path, expression)


def _siblings(target: Any, parts: re.Match[str]) -> list[Any]:
    """All faces, edges or vertices of the shape that a name's `parts` lead to."""
    shape = Part.getShape(target, parts["path"], transform=False)
    return [] if shape.isNull() else list(getattr(shape, _LISTS[parts["kind"]]))


def _element(target: Any, name: str) -> Any:
    """The face, edge or vertex, or None if `name` is none of `target`."""
    parts = _ELEMENT.fullmatch(name)
    if parts is None:
        return None
    siblings, number = _siblings(target, parts), int(parts["number"])
    return siblings[number - 1] if 0 < number <= len(siblings) else None


def _nearest(target: Any, name: str, before: Any) -> tuple[float, str]:
    """How far the element that is most like `before` is from it, and its name."""
    parts = _ELEMENT.fullmatch(name)
    assert parts is not None
    siblings, middle, place = _siblings(target, parts), _middle(before), _place(before)
    # Integrating over every face of a gear would take seconds.
    ranked = sorted(range(len(siblings)), key=lambda at: math.dist(_middle(siblings[at]), middle))
    misses = [(math.dist(_place(siblings[at]), place), at + 1) for at in ranked[:_CANDIDATES]]
    miss, number = min(misses, default=(math.inf, int(parts["number"])))
    return miss, f"{parts['path']}{parts['kind']}{number}"


def _middle(element: Any) -> tuple[float, ...]:
    corners = [each.Point for each in element.Vertexes]
    return tuple(sum(corners[1:], corners[0]) / len(corners))


def _place(element: Any) -> tuple[float, ...]:
    """The center, and a size that tells concentric elements apart."""
    if element.ShapeType == "Vertex":
        return tuple(element.Point)
    size = math.sqrt(abs(element.Area)) if element.ShapeType == "Face" else element.Length
    return (*element.CenterOfMass, size)
