"""A set of files is written whole or not at all, and Ctrl-C is quiet."""

import errno
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import gearcad
from gearcad.files import write_files
from tests.support.designs import ROOT, pair


def content(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def failing(monkeypatch, method, when, error):
    real = getattr(Path, method)

    def mock(path, argument):
        if when(path, argument):
            raise error
        return real(path, argument)

    monkeypatch.setattr(Path, method, mock)


@pytest.mark.parametrize("has_links", [True, False])
def test_a_file_that_is_open_elsewhere_leaves_the_old_set(tmp_path, monkeypatch, has_links):
    gearcad.build(pair(20, 30), tmp_path, formats="dxf")
    before, locked = content(tmp_path), tmp_path / "gear.dxf"
    denied = PermissionError(errno.EACCES, "Access is denied")
    failing(monkeypatch, "replace", lambda *paths: locked in paths, denied)
    if not has_links:
        monkeypatch.setattr(os, "link", lambda *paths: os.stat(tmp_path / "none"))  # noqa: PTH116
    with pytest.raises(gearcad.DesignError, match=r"gear\.dxf: .*another program"):
        gearcad.build(pair(21, 31), tmp_path, formats="dxf,svg")
    assert content(tmp_path) == before


def test_a_full_disk_leaves_no_file_and_no_folder(tmp_path, monkeypatch):
    full = OSError(errno.ENOSPC, "No space left on device")
    failing(monkeypatch, "write_bytes", lambda path, data: data == b"2", full)
    with pytest.raises(OSError, match=r"No space left.*second"):
        write_files({tmp_path / "a" / "b" / "first": b"1", tmp_path / "a" / "second": b"2"})
    assert content(tmp_path) == {}


def test_an_interrupt_at_any_line_leaves_the_old_set_or_the_new(tmp_path):
    # A tracer that raises can leave its thread with a stale exception, so it gets its own thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(interrupt_at_each_line, tmp_path).result()


def interrupt_at_each_line(tmp_path):
    new = {tmp_path / name: b"new" for name in "abc"}
    old = {tmp_path / name: b"old" for name in "ac"}
    outcomes = []
    for moment in range(1, 400):
        for path in content(tmp_path):
            path.unlink()
        write_files(old)
        lines = iter(range(moment, 0, -1))

        def trace(frame, event, argument, lines=lines):
            in_writer = frame.f_code.co_filename == write_files.__code__.co_filename
            if in_writer and event == "line" and next(lines, 0) == 1:
                raise KeyboardInterrupt
            return trace

        tracer = sys.gettrace()
        sys.settrace(trace)
        try:
            write_files(new)
            break
        except KeyboardInterrupt:
            kept = {path: data for path, data in content(tmp_path).items() if path in new}
            outcomes.append(kept == new)
            assert kept == new or content(tmp_path) == old
        finally:
            sys.settrace(tracer)
    assert content(tmp_path) == new
    assert set(outcomes) == {False, True}


def test_a_file_that_cannot_be_put_back_keeps_its_old_content(tmp_path, monkeypatch):
    write_files({tmp_path / "a": b"old", tmp_path / "b": b"old"})
    calls = iter([False])
    failing(monkeypatch, "replace", lambda *paths: next(calls, True), OSError(errno.EIO, "I/O"))
    with pytest.raises(gearcad.GearcadError, match="a is new, and its old content is in") as error:
        write_files({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert Path(str(error.value).rpartition(" is in ")[2]).read_bytes() == b"old"


@pytest.mark.skipif(os.name == "nt", reason="a process cannot send itself Ctrl-C there")
@pytest.mark.parametrize(
    ("event", "subject"),
    [
        ("import", "cli.interrupt"),
        ("import", "typer"),
        ("import", "numpy"),
        ("import", "OCP"),
        ("os.rename", ".gearcad-"),
    ],
)
def test_ctrl_c_is_quiet(tmp_path, event, subject):
    script = f"""
import os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == {event!r} and {subject!r} in str(arguments[0]):
        os.kill(os.getpid(), {int(signal.SIGINT)})
sys.addaudithook(interrupt)
from gearcad.__main__ import main
main()
"""
    formats = "step" if subject == "OCP" else "svg"
    design = ROOT / "templates" / "spur-gear.toml"
    command = [sys.executable, "-c", script, "build", design, "-o", tmp_path, "--formats", formats]
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=120)
    errors = [line for line in done.stderr.splitlines() if not line.startswith("warning:")]
    assert (done.returncode, errors, content(tmp_path)) == (130, [], {})
