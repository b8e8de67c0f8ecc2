"""The report of a design or of a train."""

from gearcad.designfile.design import Design
from gearcad.progress import Progress, silent
from gearcad.report.page import Page, render, study_page
from gearcad.report.train import train_page
from gearcad.study.study import Study
from gearcad.trains.train import Train


def html_report(design: Design | Train, *, progress: Progress = silent) -> str:
    """The page that `gearcad report` writes. Save it as UTF-8.

    Reports and `gearcad.plots` are safe in threads: they take turns to draw. While a report draws,
    Matplotlib's settings are its defaults, so do not use Matplotlib itself in another thread then.

    Parameters
    ----------
    design : Design or Train
        With a ``[load]``, the page also has stresses and loaded contact.
    progress : callable, optional
        Called with the name of a step and the share of it that is done, from 0 to 1.

    Returns
    -------
    str
        The same HTML for the same design, whatever the caller's Matplotlib settings.

    Raises
    ------
    DesignError
        Where `build`, `inspect` or `simulate` would refuse the design's tables.

    Examples
    --------
    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
    >>> "Gear data" in gearcad.html_report(design)
    True
    """
    designs = design.designs if isinstance(design, Train) else (design,)
    return render(page_of(design, [Study(each, progress) for each in designs]), progress)


def page_of(design: Design | Train, studies: list[Study]) -> Page:
    """`studies` are that of the design, or those of the train's stages."""
    return train_page(design, studies) if isinstance(design, Train) else study_page(studies[0])
