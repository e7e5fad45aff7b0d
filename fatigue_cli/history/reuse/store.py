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

from fatigue_cli.history.spool import Spool, discard
from fatigue_cli.messages import Disruption

TRAILER = 8  # bytes that say where a file's list of offsets starts


class Store:
    """Without a `folder`, it makes one of its own and removes it in the end.

    It only saves time. So once it is `full` it keeps nothing more, and the files are read again.
    """

    def __init__(self, folder: Path | None = None) -> None:
        self._given, self.full = folder, False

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
    def writing(self, kind: str, key: object, most: int | None = None) -> Iterator["Writer"]:
        """Others see the stream only once it is whole. Of a kind, the newest `most` are kept."""
        writer = Writer()
        if not self.full:
            with suppress(OSError):
                writer.start(self._folder)
        try:
            yield writer
            if written := writer.finish():
                self._publish(written, kind, key, most)
            else:
                self.full = True
        finally:
            writer.give_up()

    def _publish(self, written: Path, kind: str, key: object, most: int | None) -> None:
        with suppress(OSError):  # another process was first, or has just removed a file
            written.replace(self._path(kind, key))
            if most:
                for old in sorted(self._folder.glob(f"*.{kind}"), key=os.path.getmtime)[:-most]:
                    old.unlink()


class Writer:
    """One stream on its way into a store. If there is no room, it drops what it is given."""

    def __init__(self) -> None:
        self._spool: Spool[Any] | None = None
        self._path = Path()

    def start(self, folder: Path) -> None:
        self._path = folder / os.urandom(8).hex()
        self._spool = Spool(self._path.open("w+b"))

    def add(self, item: object) -> None:
        if self._spool:
            try:
                self._spool.add(item)
            except Disruption:
                self.give_up()  # at once, since other work may need the room

    def finish(self) -> Path | None:
        """The file, if it is whole."""
        if not self._spool:
            return None
        try:
            with self._spool.file as file:
                end = file.seek(0, os.SEEK_END)
                file.write(pickle.dumps(self._spool.offsets) + end.to_bytes(TRAILER))
        except OSError:
            return None
        return self._path

    def give_up(self) -> None:
        if self._spool:
            discard(self._spool.file)
            with suppress(OSError):
                self._path.unlink()
        self._spool = None
