from pathlib import Path
from typing import Annotated

import typer

from gearcad.designfile.templates import stage_templates, template_summaries, template_text
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.text import printable


def run(
    template: Annotated[
        str | None, typer.Argument(metavar="[TEMPLATE]", help="Leave it out to list them.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="[default: TEMPLATE.toml]"),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
) -> None:
    """Write a commented starter file, or list the templates."""
    if template is None:
        if output is not None:
            raise DesignError("template", "is missing; name one, as in `gearcad new spur-pair`")
        summaries = template_summaries()
        for name, summary in summaries.items():
            print(f"{name:<{max(map(len, summaries))}}  {summary}")
        return
    output = output or Path(template.lower().removesuffix(".toml") + ".toml")
    files = {output: template_text(template).encode()}
    for name, text in stage_templates(template).items():
        if output.name == name:
            raise DesignError("--output", "is the name of a stage's file", advice="choose another")
        files[output.with_name(name)] = text.encode()
    for path, content in files.items():
        if path.is_file() and not force and path.read_bytes() not in (content, b""):
            advice = "choose another place with -o, or add --force"
            raise DesignError("", "already exists", str(path), advice=advice)
    write_files(files)
    for path in files:
        print(printable(str(path)))
