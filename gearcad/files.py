"""Write files whole or not at all."""

import secrets
from collections.abc import Mapping
from pathlib import Path

from gearcad.errors import DesignError


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Stage every file beside its place, and only then move them all in."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path in contents:
            if path.is_dir():
                raise IsADirectoryError(0, "it is a folder")
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            target = path.resolve()
            if target.exists() and not target.is_file():
                # A device or a pipe must be written to, never replaced.
                target.write_bytes(data)
                continue
            staged[target] = target.with_name(f".gearcad-{secrets.token_hex(6)}.tmp")
            staged[target].write_bytes(data)
            if target.exists():
                staged[target].chmod(target.stat().st_mode)
        for path, temporary in staged.items():
            temporary.replace(path)
    except (IsADirectoryError, NotADirectoryError, FileExistsError, PermissionError) as error:
        reason = "a file is in the way" if isinstance(error, FileExistsError) else error.strerror
        raise DesignError(
            "", f"cannot be written: {reason}; choose another place", str(path)
        ) from error
    finally:
        for temporary in staged.values():
            temporary.unlink(missing_ok=True)
