"""Write stored/ from a checkout of a release.

    python tests/released/record.py CHECKOUT [TOPIC...]

Never record from work in progress: a deliberate change goes in corrections.toml.
"""

import json
import re
import sys
from pathlib import Path


def main(checkout, *topics):
    checkout = Path(checkout).resolve()
    # The release's gearcad must be found first, and these tests before the release's own.
    sys.path.insert(0, str(checkout))
    import gearcad

    sys.path[0] = str(Path(__file__).resolve().parents[2])
    if not Path(gearcad.__file__).is_relative_to(checkout):
        sys.exit(f"{checkout} holds no gearcad")
    from tests.released.observe import STORED, TOPICS

    for topic in topics or (*TOPICS, "outlines", "interface"):
        (STORED / f"{topic}.json").write_text(_text(_recorded(topic)), encoding="utf-8")
        print(topic)


def _recorded(topic):
    from tests.released.interface import interface
    from tests.released.observe import COMPLETE, TOPICS, load, observe
    from tests.released.outlines import marks

    if topic == "interface":
        return interface()
    if topic != "outlines":
        return {name: observe(topic, name) for name in TOPICS[topic][1]}
    outlines = {}
    for name in COMPLETE:
        outlines[name] = {part.name: marks(part) for part in load(name).parts.values()}
    return outlines


def _text(data):
    """JSON with ten digits, and each list of numbers on one line."""
    short = json.loads(json.dumps(data), parse_float=lambda text: float(f"{float(text):.10g}"))
    text = json.dumps(short, indent=1, allow_nan=False)
    return (
        re.sub(r"\[\n[-+\d.e,\s]+\]", lambda found: json.dumps(json.loads(found[0])), text) + "\n"
    )


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
