"""Write a set of files whole, or leave every one of them as it was."""

import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from gearcad.errors import DesignError, GearcadError


@dataclass
class _Move:
    """`staged` holds the new content until it becomes `target`, and `backup` the old."""

    target: Path
    staged: Path
    backup: Path | None = None
    begun: bool = False


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Stage every file beside its place, and only then move them all in.

    If one cannot be written, or the user interrupts, those already moved are put back.
    """
    moves: dict[Path, _Move] = {}
    new_folders: list[Path] = []
    try:
        for path, data in contents.items():
            with _naming(path):
                _make_folder(path.parent, new_folders)
                if not _is_stream(path):
                    moves[path] = _Move(path.resolve(), _beside(path.resolve()))
                    _stage(moves[path], data)
        for path, data in contents.items():
            with _naming(path):
                if path in moves:
                    moves[path].begun = True
                    moves[path].staged.replace(moves[path].target)
                else:
                    path.write_bytes(data)
    except BaseException:
        _undo(list(moves.values()), new_folders)
        raise
    _discard(list(moves.values()))


def _is_stream(path: Path) -> bool:
    """A device or a pipe must be written to, never replaced."""
    if path.is_dir():
        raise IsADirectoryError(0, "it is a folder")
    return path.exists() and not path.is_file()


def _beside(target: Path) -> Path:
    return target.with_name(f".gearcad-{secrets.token_hex(6)}.tmp")


def _make_folder(folder: Path, new_folders: list[Path]) -> None:
    new_folders += [each for each in reversed((folder, *folder.parents)) if not each.exists()]
    folder.mkdir(parents=True, exist_ok=True)


def _stage(move: _Move, data: bytes) -> None:
    move.staged.write_bytes(data)
    if not move.target.exists():
        return
    move.staged.chmod(move.target.stat().st_mode)
    # The old file stays in its place, so that a failure before its turn has nothing to mend.
    move.backup = _beside(move.target)
    # Windows would not let go of a second name for a file that is open.
    if os.name != "nt":
        with suppress(OSError):
            os.link(move.target, move.backup)
            return
    shutil.copy2(move.target, move.backup)


def _undo(moves: list[_Move], new_folders: list[Path]) -> None:
    stuck = []
    for move in moves:
        if not move.begun or move.staged.exists():
            continue
        try:
            if move.backup:
                move.backup.replace(move.target)
            else:
                move.target.unlink(missing_ok=True)
        except OSError:
            old = f", and its old content is in {move.backup}" if move.backup else ""
            stuck.append(f"{move.target} is new{old}")
            move.backup = None
    _discard(moves)
    for folder in reversed(new_folders):
        with suppress(OSError):
            folder.rmdir()
    if stuck:
        raise GearcadError(f"writing stopped part way, and cannot be undone: {'; '.join(stuck)}")


def _discard(moves: list[_Move]) -> None:
    """Remove what is left of staging. An interrupt waits until that is done."""
    leftovers = [path for move in moves for path in (move.staged, move.backup) if path]
    try:
        _remove(leftovers)
    except KeyboardInterrupt:
        _remove(leftovers)
        raise


def _remove(paths: list[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """An error names the user's file, and not the one that is staged for it."""
    try:
        yield
    except (IsADirectoryError, NotADirectoryError, FileExistsError, PermissionError) as error:
        reason = "a file is in the way" if isinstance(error, FileExistsError) else error.strerror
        advice = "choose another place"
        if isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113
            advice = "close it if another program has it open, or choose another place"
        cause = f"cannot be written: {reason or error}, so no file was changed"
        raise DesignError("", cause, str(path), advice=advice) from error
    except OSError as error:
        cause = f"{error.strerror or error}, so no file was changed"
        raise OSError(error.errno, cause, str(path)) from error
