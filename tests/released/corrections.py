"""The deliberate differences from the release."""

import tomllib
from fnmatch import fnmatchcase
from pathlib import Path

_TEXT = (Path(__file__).parent / "corrections.toml").read_text(encoding="utf-8")
CORRECTIONS = tomllib.loads(_TEXT).get("correction", [])


def unexplained(design, differences, corrections=CORRECTIONS):
    """A line for each of the (dotted key, text) `differences` that no correction covers."""
    patterns = [each["key"] for each in corrections if fnmatchcase(design, each["design"])]
    lines = []
    for key, text in differences:
        if not any(fnmatchcase(key, pattern) for pattern in patterns):
            lines.append(f"{key} {text}")
    return lines
