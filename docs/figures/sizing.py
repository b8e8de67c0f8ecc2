"""The picture of docs/sizing.md: the candidates of the template `duty`."""

from pathlib import Path

from gearcad.designfile.source import read_source
from gearcad.designfile.templates import template_paths
from gearcad.report.figures.candidates import candidates_figure
from gearcad.sizing.comparing import size_and_compare
from gearcad.sizing.duty import read_duty
from gearcad.sizing.merits import Pick

if __name__ == "__main__":
    duty = read_duty(read_source(template_paths()["duty"]).tables)
    figure = candidates_figure(size_and_compare(duty, Pick.BEST)[1])
    figure.savefig(Path(__file__).parents[1] / "images" / "sizing.png", dpi=110)
