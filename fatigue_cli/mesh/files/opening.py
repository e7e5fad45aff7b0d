"""Opens a result file by what it holds, whatever its name, and keeps it for the next case."""

import hashlib
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from fatigue_cli.mesh.files.frd import is_frd, read_frd
from fatigue_cli.mesh.files.listing.reader import read_listing
from fatigue_cli.mesh.files.vtu import is_vtu, read_vtu
from fatigue_cli.mesh.model import Model
from fatigue_cli.messages import FatigueError, placed, printable


def open_model(path: Path, name: str, components: tuple[str, ...] = ()) -> Model:
    """`name` is the file as the case writes it, and `components` the order of unnamed stresses."""
    try:
        stat = path.stat()
        state = (stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)
        return _read(path.resolve(), state, printable(name), components)
    except OSError as error:
        fix = "Check `geometry.file`; a path starts at the case file."
        raise FatigueError(f"cannot be opened ({error.strerror})", fix, where=name) from None
    except FatigueError as error:
        raise placed(error, name) from None


@lru_cache(maxsize=2)
def _read(path: Path, _state: object, name: str, components: tuple[str, ...]) -> Model:
    """Locations, sweeps and fleets ask again and again, so it is read only if it has changed."""
    content = path.read_bytes()
    if not content or content.isspace():
        raise FatigueError("is empty", "Check that the model solved, and copy the file again.")
    if is_vtu(content):
        model = read_vtu(path, content, components)
    elif is_frd(content) or path.suffix.lower() == ".frd":
        model = read_frd(content, components)
    else:
        model = read_listing(content, name, components)
    return replace(model, digest=hashlib.sha256(content).hexdigest())
