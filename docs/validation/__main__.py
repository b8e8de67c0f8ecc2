import argparse
import importlib
import pkgutil
from pathlib import Path

from docs import validation
from docs.validation.page import overview
from gearcad.files import write_files

INTRODUCTION = """# Validation

Published values beside gearcad's, including those that do not reproduce.
`python -m docs.validation` makes this page: edit the modules in `docs/validation/`, not the page.
In the first table, a value that rounds to the printed one counts as within both limits.
"""


def markdown(module_names: list[str]) -> str:
    modules = [importlib.import_module(f"docs.validation.{name}") for name in module_names]
    sections = [s for module in modules for s in getattr(module, "sections", list)()]
    sections.sort(key=lambda section: section.title)
    return "\n".join([overview(sections), *(section.markdown() for section in sections)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=validation.__doc__)
    parser.add_argument("--only", metavar="MODULE", help="print one module's sections instead")
    if only := parser.parse_args().only:
        print(markdown([only]))
    else:
        found = pkgutil.iter_modules(validation.__path__)
        page = markdown([each.name for each in found if not each.name.startswith("_")])
        target = Path(__file__).parent.with_suffix(".md")
        write_files({target: f"{INTRODUCTION}\n{page}".encode()})
