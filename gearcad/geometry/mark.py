"""Where the mark on a part's top face goes: an asymmetric gear turned over does not mesh."""

from gearcad.geometry.body import Mark
from gearcad.geometry.gear import Gear, Kind

_LARGEST = 2.0
"""The mark's diameter, in modules, where there is room."""
_SHARE_OF_ROOM = 0.5


def top_mark(gear: Gear) -> Mark | None:
    """In the middle of the plain metal: on -X, opposite any keyway, or in a rack's back.

    It goes on the end of a hub if that has more room than the face around it.
    """
    if not gear.top_mark:
        return None
    z = gear.face_width
    if gear.kind is Kind.RACK:
        assert gear.back_height is not None
        near, far = gear.dedendum, gear.back_height
        center = gear.section_motion(z)(-0.5j * (near + far))
    else:
        assert gear.root_diameter is not None
        root, bore = gear.root_diameter / 2, (gear.bore or 0.0) / 2
        near, far = (root, gear.rim_diameter / 2) if gear.rim_diameter else (bore, root)
        if gear.hub_diameter:
            hub = gear.hub_diameter / 2
            near, far, z = (hub, root, z) if root - hub >= hub - bore else (bore, hub, gear.length)
        center = complex(-(near + far) / 2)
    diameter = min(_SHARE_OF_ROOM * (far - near), _LARGEST * gear.module)
    return Mark(center, diameter, min(diameter / 4, gear.face_width / 10), z)
