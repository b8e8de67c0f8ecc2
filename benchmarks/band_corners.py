"""Roll seeded designs with shapely at the corners of their bands, with and without [tolerances].

Run it from the top of the repository: `python -m benchmarks.band_corners [COUNT]`.
"""

import sys
from collections import Counter

import gearcad
from tests.support import bands


def main(count: int) -> None:
    tally: dict[str, Counter[str]] = {fillet: Counter() for fillet in bands.FILLETS}
    errors: dict[str, list[float]] = {fillet: [0.0] for fillet in bands.FILLETS}
    for seed in range(count):
        fillet = bands.FILLETS[seed % len(bands.FILLETS)]
        tables = bands.random_tables(seed, fillet=fillet)
        try:
            design = gearcad.define(**tables)
        except gearcad.DesignError as error:
            print(f"seed {seed} is refused: {error}", file=sys.stderr)
            tally[fillet]["refused"] += 1
            continue
        rolled = bands.roll_corners(tables, design, reported=gearcad.analyze(design))
        errors[fillet] += map(abs, rolled.backlash_errors)
        tally[fillet].update(rolled=1, overlap=rolled.overlaps)
        if rolled.overlaps or max(map(abs, rolled.backlash_errors)) > 0.002:
            print(f"seed {seed} fails: {rolled}", file=sys.stderr)
        try:
            bare = bands.without_tolerances(tables, design)
        except gearcad.DesignError:
            continue
        tally[fillet].update(controls=1, control=bands.roll_corners(tables, bare).overlaps)
    print(
        "| Fillet | Rolled | Refused | Overlap | Backlash is off by, um | Controls that overlap |"
    )
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for fillet, counts in tally.items():
        cells = [fillet, counts["rolled"], counts["refused"], counts["overlap"]]
        cells.append(f"{1000 * max(errors[fillet]):.2f}")
        cells.append(f"{counts['control']} of {counts['controls']}")
        print("| " + " | ".join(map(str, cells)) + " |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 300)
