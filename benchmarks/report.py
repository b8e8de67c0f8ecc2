"""What `gearcad report` adds to `gearcad simulate`, and the size of its page."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

TEMPLATES = Path(__file__).parent.parent / "templates"
REPEATS = 3


def seconds(*arguments: str | Path) -> float:
    """The least CPU time of the whole command."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def once() -> float:
        before = used()
        command = [sys.executable, "-m", "gearcad", *map(str, arguments)]
        subprocess.run(command, check=True, capture_output=True)
        return used() - before

    return min(once() for _ in range(REPEATS))


def main() -> None:
    pair = (TEMPLATES / "spur-pair.toml").read_text()
    designs = {
        "Loaded pair": pair,
        "The same with a gear of 2000 teeth": pair.replace("teeth = 41", "teeth = 2000"),
        "Pair with mold and wire paths": (TEMPLATES / "molded-pair.toml").read_text(),
        "Planetary set": (TEMPLATES / "planetary.toml").read_text(),
    }
    print(
        f"| Least CPU time of {REPEATS} runs | `simulate`, s | `report`, s | Added, s | Page, MB |"
    )
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        file, page = Path(folder, "design.toml"), Path(folder, "design.html")
        for name, text in designs.items():
            file.write_text(text)
            bare, whole = seconds("simulate", file), seconds("report", file, "-o", page)
            size = page.stat().st_size / 1e6
            print(f"| {name} | {bare:.1f} | {whole:.1f} | {whole - bare:.1f} | {size:.2f} |")
    print("\nThe goal for a loaded pair: about 5 s added, and under 3 MB.")


if __name__ == "__main__":
    main()
