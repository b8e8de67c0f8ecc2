"""The time for a rating, in closed form and with finite elements."""

import time
from pathlib import Path

import gearcad
from gearcad.rating.twin import finite_elements

TEMPLATES = Path(__file__).parent.parent / "templates"
REPEATS = 5


def seconds(design: gearcad.Design, full: bool) -> float:
    """The least CPU time, with no solution left from an earlier call."""
    times = []
    for _ in range(REPEATS):
        finite_elements.cache_clear()
        before = time.process_time()
        gearcad.rate(design, finite_elements=full)
        times.append(time.process_time() - before)
    return min(times)


def main() -> None:
    pair = gearcad.load(TEMPLATES / "spur-pair.toml")
    hobbed = {"fillet": "rack"}
    angles = {"drive_pressure_angle": 20, "coast_pressure_angle": 20}
    spectrum = [{"share": 0.05, "torque_factor": 0.5 + step / 20} for step in range(20)]
    designs = {
        "Symmetric rack-cut pair": pair.replace(mesh=angles, pinion=hobbed, gear=hobbed),
        "Asymmetric pair": pair,
        "The same, reversing": pair.replace(load={"coast_torque": 200}),
        "The same, with tolerances": pair.replace(tolerances={"center_distance": 0.03}),
        "The same, with 20 loads": pair.replace(load={"spectrum": spectrum}),
        "Planetary set": gearcad.load(TEMPLATES / "planetary.toml"),
    }
    print(f"| Least CPU time of {REPEATS} runs | Closed form, ms | Finite elements, s |")
    print("| --- | ---: | ---: |")
    for name, design in designs.items():
        print(f"| {name} | {1000 * seconds(design, False):.0f} | {seconds(design, True):.2f} |")
    print(
        "\nThe goals for a pair: under 50 ms, and about 1.5 s. Each includes the torque capacity."
    )


if __name__ == "__main__":
    main()
