"""`gearcad analyze`."""

from gearcad.analysis.summary.meshes import MeshSummary
from gearcad.analysis.summary.whole import Analysis, summarize
from gearcad.cli.tables import print_columns, print_notes, print_title
from gearcad.cli.terminal import AsJson, DesignFile, print_json, warn
from gearcad.cli.train import open_design_or_train
from gearcad.results import Result, When
from gearcad.tolerances.summary import band_tables
from gearcad.trains.train import Train
from gearcad.views import View


def run(file: DesignFile, as_json: AsJson = False) -> None:
    """Print geometry, mesh and closed-form stresses."""
    design = open_design_or_train(file)
    if isinstance(design, Train):
        _analyze_train(design, as_json)
        return
    analysis = summarize(design.operation, design.name)
    if as_json:
        print_json(analysis)
    else:
        print_analysis(analysis)
    warn(analysis.notices)


def _analyze_train(train: Train, as_json: bool) -> None:
    from gearcad.cli.train_tables import print_stage_title, print_train
    from gearcad.trains.summary import summarize_train

    summary = summarize_train(train)
    if as_json:
        print_json(summary)
    else:
        for number, stage in enumerate(summary.stages, 1):
            print_stage_title(number)
            print_analysis(stage.analysis)
        print_train(summary)
    warn(summary.notices)


def print_analysis(analysis: Analysis) -> None:
    conditions = When.DETAIL | When.FRICTION
    flanks: dict[str, Result] = {}
    for name, part in analysis.parts.items():
        flanks |= {f"{name} drive": part.drive, f"{name} coast": part.coast}
        if part.helix_angle:
            conditions |= When.HELICAL
    view = View(analysis.units, conditions)
    print_title(analysis.name)
    print_columns(view.table("Parts", analysis.parts))
    print_columns(view.table("Flanks", flanks))
    print_columns(view.table("Planetary set", {"": analysis.planetary}))
    for name, mesh in analysis.every_mesh.items():
        _print_mesh(view, name, mesh)
    print_notes("Methods", analysis.methods)
    print_notes("Left out, and derived", analysis.derived)


def _print_mesh(view: View, name: str, mesh: MeshSummary) -> None:
    print_columns(view.table(f"Mesh {name}" if mesh.pair else "Tooth", {"": mesh}))
    if mesh.pair:
        print_columns(view.table("In operation", mesh.sides))
    for table in band_tables(view, mesh.band) if mesh.band else ():
        print_columns(table)
    loads = {side: each.load for side, each in mesh.sides.items() if each.load}
    print_columns(view.table("Under load", loads))
    beams: dict[str, Result] = {}
    for side, load in loads.items():
        beams |= {f"{part} {side}": beam for part, beam in load.beam.items()}
    print_columns(view.table("Root, by beam theory", beams))
