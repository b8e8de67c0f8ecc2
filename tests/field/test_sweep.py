"""A short run of benchmarks/sweep.py: no traceback, and no invalid solid."""

import pytest

import gearcad
from tests.support import sweep
from tests.support.designs import mesh, part
from tests.support.sweep_requests import sweep_duty, sweep_target, sweep_train


def test_every_design_is_read_or_refused_by_its_key():
    read = 0
    for seed in range(150):
        try:
            read += bool(gearcad.define(**sweep.swept_tables(seed)).parts)
        except gearcad.DesignError as error:
            assert error.key and error.cause, seed
    assert 50 < read < 140


def _first_read(count):
    """Small designs, so that their solids are quick."""
    for seed in range(1000):
        tables = sweep.swept_tables(seed)
        try:
            parts = gearcad.define(**tables).parts.values()
        except gearcad.DesignError:
            continue
        if sum(part.teeth for part in parts) < 45:
            yield tables
            if (count := count - 1) == 0:
                return


def test_designs_go_through_the_commands(tmp_path):
    for index, tables in enumerate(_first_read(6)):
        folder = tmp_path / str(index)
        folder.mkdir()
        done = sweep.run_all(tables, folder, sweep.QUICK + (sweep.SLOW if index == 0 else []))
        assert done[0] and sum(done) >= 3
        assert sweep.invalid_solids(folder) == []
    assert list(tmp_path.glob("0/*.step"))


@pytest.mark.parametrize("run", [sweep_duty, sweep_target, sweep_train])
def test_duties_targets_and_trains_go_through_their_commands(run, tmp_path):
    assert any(run(seed, tmp_path) for seed in range(5))


def test_the_sweep_notices_a_traceback(tmp_path, monkeypatch):
    monkeypatch.setattr(gearcad.Pair, "center_distance", property(lambda pair: 1 / 0))
    tables = {"mesh": mesh(), "pinion": part(20), "gear": part(30)}
    with pytest.raises(ZeroDivisionError):
        sweep.run_all(tables, tmp_path, sweep.QUICK)
