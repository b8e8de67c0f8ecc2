"""Times that can be divided by each other."""

import os
from statistics import median


def in_turns(jobs, rounds):
    """For each job, its median time and its median ratio to the first job of the same round.

    A machine's speed drifts, so only times taken side by side are divided.
    """
    times = [[job() for job in jobs] for _ in range(rounds)]
    found = []
    for index in range(len(jobs)):
        seconds = median(each[index] for each in times)
        found.append((seconds, median(each[index] / each[0] for each in times)))
    return found


def keep_to_one_core():
    """Cores of a shared machine differ in speed, and each process tends to stay on its own."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
