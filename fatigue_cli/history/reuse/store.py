"""Streams kept in a temporary folder, where other processes of a study can read them too."""

import hashlib
import os
import pickle
import shutil
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from fatigue_cli.history.spool import Spool

TRAILER = 8  # bytes that say where a file's list of offsets starts


class Store:
    """Without a `folder`, it makes one of its own and removes it in the end."""

    def __init__(self, folder: Path | None = None) -> None:
        self._given = folder

    @cached_property
    def _folder(self) -> Path:
        # A cluster's worker may be on another machine than the folder.
        if self._given and os.access(self._given, os.W_OK):
            return self._given
        own = tempfile.mkdtemp(prefix="fatigue-")
        weakref.finalize(self, shutil.rmtree, own, ignore_errors=True)
        return Path(own)

    def _path(self, kind: str, key: object) -> Path:
        return self._folder / f"{hashlib.sha256(repr(key).encode()).hexdigest()}.{kind}"

    def open(self, kind: str, key: object) -> Spool[Any] | None:
        try:
            file = self._path(kind, key).open("rb")
        except OSError:
            return None
        file.seek(-TRAILER, os.SEEK_END)
        file.seek(int.from_bytes(file.read()))
        return Spool(file, pickle.load(file))

    @contextmanager
    def writing(self, kind: str, key: object, most: int | None = None) -> Iterator[Spool[Any]]:
        """Others see the stream only once it is whole. Of a kind, the newest `most` are kept."""
        handle, name = tempfile.mkstemp(dir=self._folder)
        spool = Spool[Any](os.fdopen(handle, "w+b"))
        try:
            yield spool
            end = spool.file.seek(0, os.SEEK_END)
            spool.file.write(pickle.dumps(spool.offsets) + end.to_bytes(TRAILER))
            spool.file.close()
            with suppress(OSError):  # another process was first, or has just removed a file
                Path(name).replace(self._path(kind, key))
                kept = sorted(self._folder.glob(f"*.{kind}"), key=os.path.getmtime) if most else []
                for old in kept[: -(most or 0)]:
                    old.unlink()
        finally:
            with suppress(OSError):
                spool.file.close()
                Path(name).unlink()
