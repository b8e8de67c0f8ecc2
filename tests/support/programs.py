"""Running gearcad and outside programs."""

import os
import shutil
import subprocess
import sys

import pytest


def require(program):
    """The path of an outside program. Without it a test skips, but fails in CI."""
    path = shutil.which(program)
    if path is None:
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing(f"{program} is not installed; .ci/run lists the Debian packages")
    return path


def gearcad(*arguments, cwd=None):
    """Run the command line in a process of its own."""
    command = [sys.executable, "-m", "gearcad", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=600)
