"""A second process gives what the first would, and never holds it up."""

import multiprocessing
import os
import threading
import time
from functools import partial

import pytest

from gearcad.workers import Ahead, other_processes


def test_the_job_runs_in_another_process():
    with other_processes(2) as worker:
        assert Ahead(os.getpid, worker).outcome(os.getpid) != os.getpid()
    assert Ahead(os.getpid, None).outcome(os.getpid) == os.getpid()


@pytest.mark.parametrize("job", [partial(int, "x"), threading.Lock, partial(os._exit, 1)])
def test_a_job_that_fails_does_not_pickle_or_dies_is_done_here(job):
    with other_processes(2) as worker:
        assert Ahead(job, worker).outcome(os.getpid) == os.getpid()


def test_ctrl_c_ends_a_job_that_would_run_for_an_hour():
    before = multiprocessing.active_children()
    with pytest.raises(KeyboardInterrupt), other_processes(2) as worker:
        Ahead(partial(time.sleep, 3600), worker)
        raise KeyboardInterrupt
    assert multiprocessing.active_children() == before
