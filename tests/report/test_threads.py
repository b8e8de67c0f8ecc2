"""Reports and plots in threads, beside a caller who has Matplotlib settings of their own."""

import threading
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest

import gearcad
from gearcad import plots

OWN_SETTINGS = {"font.family": "serif", "figure.facecolor": "pink", "svg.fonttype": "path"}


@pytest.fixture(scope="module")
def design():
    return gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})


def settings():
    return dict(dict.items(matplotlib.rcParams))


def test_overlapping_reports_and_plots_keep_their_own_settings(design):
    alone = gearcad.html_report(design)
    drawing = threading.Event()

    def first():
        return gearcad.html_report(design, progress=lambda step, share: drawing.set())

    def meanwhile(draw):
        assert drawing.wait(60)
        return draw(design)

    with matplotlib.rc_context(OWN_SETTINGS), ThreadPoolExecutor(3) as pool:
        before = settings()
        pages = [pool.submit(first), pool.submit(meanwhile, gearcad.html_report)]
        plot = pool.submit(meanwhile, plots.tooth)
        assert [page.result() == alone for page in pages] == [True, True]
        assert plot.result().get_facecolor() == matplotlib.colors.to_rgba("pink")
        assert settings() == before


def test_an_interrupted_report_restores_the_settings_and_lets_others_draw(design):
    def interrupt(step, share):
        raise KeyboardInterrupt

    with matplotlib.rc_context(OWN_SETTINGS), ThreadPoolExecutor(1) as pool:
        before = settings()
        with pytest.raises(KeyboardInterrupt):
            gearcad.html_report(design, progress=interrupt)
        assert settings() == before
        assert pool.submit(plots.tooth, design).result(timeout=60).axes
