"""Every file of a train: those of each stage in a folder, its clusters, and its assembly."""

from collections.abc import Iterable
from dataclasses import replace

from gearcad.commands.design_files import DesignFiles, design_files, meshing_of
from gearcad.errors import DesignError
from gearcad.export.formats import Format, MeshSettings, assembly_files, read_formats, solid_files
from gearcad.export.step import Translations
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.trains.assembly import train_pieces
from gearcad.trains.cluster import cluster_mold, clusters
from gearcad.trains.summary import of_stage
from gearcad.trains.train import Train


def train_files(
    train: Train,
    formats: str | Iterable[str],
    tolerance: float | str | None,
    progress: Progress = silent,
) -> DesignFiles:
    wanted, translations = read_formats(formats), Translations()
    contents: dict[str, bytes] = {}
    notes, notices = train.notes(), list(train.notices)
    for stage in train.stages:
        with stage.naming_errors():
            made = design_files(
                stage.design, wanted, tolerance, progress, assembly=False, translations=translations
            )
        contents |= {f"{stage.label}/{name}": data for name, data in made.contents.items()}
        if made.notes:
            notes += [f"In {stage.label}:", *made.notes]
        notices += of_stage(stage, made.notices)
    meshing = _common_meshing(train, wanted, tolerance)
    for cluster in clusters(train):
        progress(f"Making {cluster.name}", 0.0)
        contents |= solid_files(cluster.body, cluster.name, wanted, meshing, translations)
        mold = cluster_mold(cluster)
        for body in filter(None, (mold.cavity, mold.insert)):
            contents |= solid_files(body, body.name, wanted, replace(meshing, offset=0.0))
        notes.append(cluster.note)
        notices += mold.notices
        if Format.DRAWING in wanted:
            cause = f"the drawings show the two gears of {cluster.name} apart"
            advice = f"send {cluster.name}.step with them, which has the one piece"
            notices.append(Notice("cluster-drawn-apart", "formats", cause, advice))
    progress("Making the assembly", 0.5)
    contents |= assembly_files(train.name, train_pieces(train), wanted, meshing, translations)
    return DesignFiles(contents, tuple(notes), tuple(notices))


def _common_meshing(
    train: Train, formats: frozenset[Format], tolerance: float | str | None
) -> MeshSettings:
    """For files that hold parts of several stages."""
    meshings = [meshing_of(design, tolerance) for design in train.designs]
    shares_a_mesh = Format.THREE_MF in formats or (Format.STL in formats and clusters(train))
    if shares_a_mesh and len({each.offset for each in meshings}) > 1:
        cause = "differs between stages whose parts share a mesh file"
        raise DesignError("printing.offset", cause, advice="give every stage the same")
    return min(meshings, key=lambda each: each.tolerance)
