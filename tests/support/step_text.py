"""What a STEP file says, whatever its entities are numbered and whichever equal ones they share."""

import hashlib
import io
import re
from collections import Counter

from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_StepModelType, STEPControl_Writer

_TOPOLOGY = ("VERTEX_POINT", "EDGE_CURVE", "ORIENTED_EDGE", "EDGE_LOOP", "ADVANCED_FACE")


def entities_of(text):
    """Each one's text by its number, with no spaces and no names."""
    data = re.sub(r"\s+", "", text[text.index("DATA;") :])
    data = re.sub(r"'[^']*'", "''", data)
    return dict(re.findall(r"#(\d+)=([^;]*);", data))


def meaning_of(text):
    """A digest of each root with all that it refers to, and the counts of its topology."""
    entities, digests = entities_of(text), {}

    def digest(number):
        if number not in digests:
            whole = re.sub(r"#(\d+)", lambda each: digest(each[1]), entities[number])
            digests[number] = hashlib.sha256(whole.encode()).hexdigest()
        return digests[number]

    used = set(re.findall(r"#(\d+)", "".join(entities.values())))
    roots = sorted(digest(number) for number in entities if number not in used)
    kinds = Counter(each.partition("(")[0] for each in entities.values())
    return roots, [kinds[kind] for kind in _TOPOLOGY]


def without_tolerances(text):
    """An assembly's own is the mean of its parts', where the usual one weighs their faces."""
    return re.sub(r"(?<=\bLENGTH_MEASURE\()[^)]*", "", text)


def usual_step(shape):
    """By OpenCASCADE's ordinary transfer of the whole shape, without p-curves."""
    writer, stream = STEPControl_Writer(), io.BytesIO()
    settings = {"write.surfacecurve.mode": "Off", "write.step.assembly": "On"}
    before = {name: Interface_Static.CVal_s(name) for name in settings}
    try:
        for name, value in settings.items():
            Interface_Static.SetCVal_s(name, value)
        writer.Transfer(shape, STEPControl_StepModelType.STEPControl_AsIs)
        writer.WriteStream(stream)
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
    return stream.getvalue().decode()
