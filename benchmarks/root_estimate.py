"""Fit the first estimate of root stress that sizing's screen uses, and say how near it comes.

The samples are good candidates of varied duties, built with their fillets and solved by boundary
elements. Paste the weights that this prints into gearcad/sizing/root_estimate.py.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gearcad.elasticity.optimizer.root_solver import boundary_elements
from gearcad.errors import DesignError
from gearcad.geometry.spec import FilletKind
from gearcad.rating.measuring import measure, shape_factors
from gearcad.sizing.counts import CountTable
from gearcad.sizing.duty import read_duty
from gearcad.sizing.finalists import built_design
from gearcad.sizing.judging import FAILING, Aim, Judgment
from gearcad.sizing.root_estimate import RootShape, cut_terms, round_terms, shape_factor
from gearcad.sizing.screen import root_shape
from gearcad.sizing.search import Effort, Search
from gearcad.sizing.setting import Setting
from gearcad.sizing.space import Space

DUTIES, SAMPLES = 36, 4
RIDGE = 1e-3


def random_duty(number: int, random: np.random.Generator) -> dict:
    """Least root safeties from 1.4 to 3 make the roots bind in many of them."""
    tables = {
        "mesh": {"center_distance": 100},
        "load": {"torque": 100, "speed": 1000, "coast_torque": random.choice([10, 10, 100])},
        "material": {"name": "POM" if number % 4 == 3 else "case-hardened steel"},
        "rating": {"min_root_safety": random.uniform(1.4, 3), "face_load_factor": 1.2},
        "sizing": {
            "ratio": random.uniform(1.2, 6),
            "process": random.choice(["wire", "wire", "mold", "hob"]),
            "tooth_form": random.choice(["asymmetric"] * 3 + ["symmetric"]),
        },
    }
    if number % 3 == 1:
        tables["sizing"]["ratio"] += 2.5
        tables |= {"gear": {"internal": True}} if number % 2 else {"planetary": {}}
    return tables


def good_candidates(tables: dict, random: np.random.Generator) -> Iterator[Judgment]:
    """Each is the best of a batch of the search, so they spread around its optimum."""
    duty, seen = read_duty(tables), []
    space = Space(Setting.of(duty), CountTable.of(duty), 100.0)
    Search(space, Aim(), seen.append).wide(4.0, Effort(8, 24, 16))
    for batch in random.choice(len(seen), SAMPLES, replace=False):
        island = random.integers(len(seen[batch].costs))
        costs, points = seen[batch].costs[island], seen[batch].points[island]
        if costs.min() < FAILING:
            yield Judgment(space, Aim(), points[[costs.argmin()]])


def samples(judgment: Judgment) -> Iterator[tuple[RootShape, float]]:
    """Each loaded root, with the shape factor that would make the screen's stress right."""
    operation, conditions = built_design(judgment)[1].operation, judgment.space.setting.conditions
    shapes = shape_factors(operation, conditions, boundary_elements)
    for load_side, meshes in measure(operation, operation, conditions, shapes).items():
        for index, mesh in enumerate(meshes):
            side = load_side.other if mesh.gear.name == "ring" else load_side
            for teeth, part in zip(
                judgment.candidates.blanks.parts[index:], mesh.parts, strict=False
            ):
                shape, form = root_shape(judgment.candidates, index, teeth, side), part.form
                twin = shape.twin_form.form_factor * shape.twin_form.stress_correction
                yield shape, form.form_factor * form.stress_correction * form.shape_factor / twin[0]


def collected() -> dict[str, list[tuple[RootShape, float]]]:
    random, found = np.random.default_rng(1), defaultdict(list)
    for number in range(DUTIES):
        for judgment in good_candidates(random_duty(number, random), random):
            try:
                for shape, factor in samples(judgment):
                    kind = "RING" if shape.is_ring else "ROUND"
                    found["CUT" if shape.fillet is FilletKind.RACK else kind].append(
                        (shape, factor)
                    )
            except DesignError as error:
                print(f"not built: {error}")
    return found


def print_fit(name: str, pairs: list[tuple[RootShape, float]]) -> None:
    terms = cut_terms if name == "CUT" else round_terms
    rows = np.array([[np.mean(term) for term in terms(shape)] for shape, _ in pairs])
    wanted = np.log([factor for _, factor in pairs])
    weights = np.linalg.solve(rows.T @ rows + RIDGE * np.eye(rows.shape[1]), rows.T @ wanted)
    stored = np.log([np.mean(shape_factor(shape)) for shape, _ in pairs])
    fitted, present = (np.sqrt(np.mean((each - wanted) ** 2)) for each in (rows @ weights, stored))
    print(f"{name} = {tuple(weights.round(3).tolist())}")
    print(f"# {len(pairs)} roots: {fitted:.1%} rms error; {present:.1%} with the stored weights")


if __name__ == "__main__":
    for name, pairs in collected().items():
        print_fit(name, pairs)
