"""Roll seeded designs with shapely at the corners of their bands, with and without [tolerances].

Run it from the top of the repository: `python -m benchmarks.band_corners [COUNT]`.
Ctrl-C ends it with the table so far.
"""

import sys
from collections import Counter
from contextlib import suppress

import gearcad
from tests.support import bands


def roll(seed: int, fillet: str, tally: Counter[str], errors: list[float]) -> None:
    """Add one design to the `tally` of its fillet, and its backlash `errors` in mm."""
    tables = bands.random_tables(seed, fillet=fillet)
    try:
        design = gearcad.define(**tables)
    except gearcad.DesignError as error:
        print(f"seed {seed} is refused: {error}", file=sys.stderr)
        tally.update(refused=1)
        return
    rolled = bands.roll_corners(tables, design, reported=gearcad.analyze(design))
    errors += map(abs, rolled.backlash_errors)
    tally.update(rolled=1, overlap=int(rolled.overlaps))
    if rolled.overlaps or max(map(abs, rolled.backlash_errors)) > 0.002:
        print(f"seed {seed} fails: {rolled}", file=sys.stderr)
    # Without the band, the same keys may be refused: a fillet function's spline can be hit.
    with suppress(gearcad.DesignError):
        bare = bands.without_tolerances(tables, design)
        tally.update(controls=1, control=int(bands.roll_corners(tables, bare).overlaps))


def main(count: int) -> None:
    tallies: dict[str, Counter[str]] = {fillet: Counter() for fillet in bands.FILLETS}
    errors = {fillet: [0.0] for fillet in bands.FILLETS}
    with suppress(KeyboardInterrupt):
        for seed in range(count):
            fillet = bands.FILLETS[seed % len(bands.FILLETS)]
            roll(seed, fillet, tallies[fillet], errors[fillet])
    print("| Fillet | Rolled | Refused | Overlap | Backlash off by, µm | Controls that overlap |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for fillet, tally in tallies.items():
        counts = " | ".join(str(tally[each]) for each in ("rolled", "refused", "overlap"))
        controls = f"{tally['control']} of {tally['controls']}"
        print(f"| {fillet} | {counts} | {1000 * max(errors[fillet]):.2f} | {controls} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 300)
