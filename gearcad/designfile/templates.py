"""The starter files that ship with gearcad."""

import tomllib
from pathlib import Path

from gearcad.errors import DesignError
from gearcad.tables import suggestion


def template_paths() -> dict[str, Path]:
    """By name. A wheel has the folder inside the package, a checkout beside it."""
    package = Path(__file__).parent.parent
    folder = (
        package / "templates" if (package / "templates").is_dir() else package.parent / "templates"
    )
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def template_text(name: str) -> str:
    paths, stem = template_paths(), name.lower().removesuffix(".toml")
    if stem not in paths:
        advice = suggestion(stem, paths) or f"choose from {', '.join(paths)}"
        raise DesignError("template", f"there is none called {name!r}", advice=advice)
    return paths[stem].read_text(encoding="utf-8")


def stage_templates(name: str) -> dict[str, str]:
    """The files that a train's template names, with their texts. Other templates have none."""
    stages = tomllib.loads(template_text(name)).get("train", {}).get("stages", ())
    return {file: template_text(file) for file in stages}


def template_summaries() -> dict[str, str]:
    """Each template's first line, which describes it."""
    return {name: template_text(name).partition("\n")[0].lstrip("# ") for name in template_paths()}
