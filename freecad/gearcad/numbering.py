"""The face numbers of document format 2. Sketches hold them, so they must never change.

FreeCAD numbers faces in the order of the shell, and edges as the faces first use them. So the
bore comes first: then its two circles keep their numbers too. A number whose face a part lacks
goes to a face of the teeth.
"""

from collections.abc import Sequence

_AROUND = (1, 8, 9, 10, 11, 12)
"""A round bore or rim has one face. Then come a flat, the sides of a hexagon, a rack's back."""
_NUMBERS = {
    "bore": _AROUND,
    "rim": _AROUND,
    "bottom": (2,),
    "top": (3,),
    "hub": (4,),
    "hub end": (5,),
    "mark": (6,),
    "mark floor": (7,),
    "keyway": (13, 14, 15),
}


def face_order(names: Sequence[str]) -> list[int]:
    """The indices of `names`, each the name of a face, in the order of their numbers."""
    free = {name: list(numbers) for name, numbers in _NUMBERS.items()}
    fixed, order = {}, []
    for index, name in enumerate(names):
        if free.get(name):
            fixed[free[name].pop(0)] = index
        else:
            order.append(index)
    if 1 not in fixed:
        # Like a bore, a fillet reaches both ends, whatever is done to the tips.
        fillets = (index for index in order if names[index].endswith("fillet"))
        fixed[1] = next(fillets, order[0])
        order.remove(fixed[1])
    for number in sorted(fixed):
        order.insert(number - 1, fixed[number])
    return order
