"""The system's temporary folder, which is not the output folder and fills up on its own."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fatigue_cli.messages import Disruption


@contextmanager
def naming_scratch() -> Iterator[None]:
    """Around the writing of a temporary file that the work cannot do without."""
    try:
        yield
    except OSError as error:
        raise Disruption(
            f"{tempfile.tempdir or 'TMPDIR'}: the temporary folder cannot be written "
            f"({error.strerror or error}). Make room there, or set TMPDIR to another folder."
        ) from None


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with naming_scratch():
        folder = tempfile.TemporaryDirectory(prefix="fatigue-", ignore_cleanup_errors=True)
    with folder as name:
        yield Path(name)
