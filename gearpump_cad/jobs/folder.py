"""An output folder, which all jobs may share with each other and with the user's own files.

A hidden record names each file that a job wrote there. From it, a job knows what it may replace and
what is stale.
"""

import os
from collections.abc import Collection
from hashlib import sha256
from pathlib import Path

from pydantic import BaseModel, ValidationError

from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import publish, staging
from gearpump_cad.files.text import listed
from gearpump_cad.pump.parts import Parts

RECORD = ".gearpump-cad.json"
_UNKNOWN_PUMP = "unknown"
# Neither the parts nor their names depend on these keys. An imported file counts through its
# outline.
_NOT_OF_THE_PARTS = {
    "name": True,
    "machining": True,
    "prices": True,
    "calibration": True,
    "rotor": {"file"},
}


class SheetSource(BaseModel):
    """What the set-up sheet in a folder was written from."""

    settings: str  # the pump, the controller, the units and the shop
    parts: list[str]
    correction_mm: float
    tool_numbers: dict[str, int]
    readings: dict[str, float] = {}  # of the fits
    of_teeth: list[tuple[str, float]] = []  # the readings of finished rotors, in their order

    @property
    def all_readings(self) -> list[tuple[str, float]]:
        return [*self.readings.items(), *self.of_teeth]


class _Entry(BaseModel):
    job: str
    digest: str  # of the file as it was written
    pump: str | None  # its fingerprint; a reducer that was sized by itself has none
    is_superseded: bool = False  # its job has run again, and has not written it


class _Record(BaseModel):
    files: dict[str, _Entry] = {}
    pump: str | None = None  # of the last job that had one
    sheet: SheetSource | None = None


class Folder:
    """The folder as one run of `job` sees it. `pump` is the one that this run is for, if any."""

    def __init__(self, path: Path, job: str, pump: Parts | None) -> None:
        self.path = path
        self.pump = fingerprint(pump) if pump else None
        self._job = job
        self._record = _read_record(path)

    @property
    def sheet(self) -> SheetSource | None:
        return self._record.sheet

    def is_foreign(self, name: str) -> bool:
        """Return whether a file of this name exists, and holds anything but what a job wrote."""
        entry = self._record.files.get(name)
        return os.path.lexists(self.path / name) and not (
            entry and entry.digest == _digest(self.path / name)
        )

    def was_written_as(self, name: str, content: bytes) -> bool:
        """Return whether the file exists and once had this content.

        The user may have edited it since.
        """
        entry = self._record.files.get(name)
        return bool(
            entry and entry.digest == sha256(content).hexdigest() and (self.path / name).is_file()
        )

    def pump_of(self, name: str) -> str | None:
        """Return the fingerprint of the pump for which a file was written, if it is still there."""
        entry = self._record.files.get(name)
        return (
            entry.pump if entry and not entry.is_superseded and self._is_still_ours(name) else None
        )

    def amend(self, name: str, text: str) -> None:
        """Give one of our files another text. It stays with the job and the pump that it had."""
        with staging(self.path) as scratch:
            (scratch / name).write_text(text, encoding="utf-8")
            self._record.files[name].digest = _digest(scratch / name)
            (scratch / RECORD).write_text(self._record.model_dump_json(indent=1), encoding="utf-8")
            publish(scratch, self.path, [name, RECORD])

    def stale_files(self, current: Collection[str] = ()) -> tuple[str, ...]:
        """Return our files that do not belong with this run, whose own files are `current`."""
        pump = self.pump or self._record.pump
        stale = []
        for name, entry in self._record.files.items():
            is_of_another_pump = bool(pump and entry.pump and entry.pump != pump)
            is_outdated = entry.is_superseded or entry.job == self._job or is_of_another_pump
            if is_outdated and name not in current and self._is_still_ours(name):
                stale.append(name)
        return tuple(sorted(stale))

    def publish(
        self,
        scratch: Path,
        names: list[str],
        *,
        force: bool,
        kept: Collection[str] = (),
        sheet: SheetSource | None = None,
    ) -> None:
        """Move finished files in from `scratch`, and record them.

        `kept` are earlier files that belong with them.
        """
        if not force:
            self._refuse_foreign(names)
        files = {
            name: entry
            for name, entry in self._record.files.items()
            if (self.path / name).is_file()
        }
        for name, entry in files.items():
            if entry.job == self._job:
                files[name] = entry.model_copy(update={"is_superseded": name not in kept})
        for name in names:
            files[name] = _Entry(job=self._job, digest=_digest(scratch / name), pump=self.pump)
        record = _Record(
            files=files, pump=self.pump or self._record.pump, sheet=sheet or self.sheet
        )
        (scratch / RECORD).write_text(record.model_dump_json(indent=1), encoding="utf-8")
        publish(scratch, self.path, [*names, RECORD])

    def _refuse_foreign(self, names: list[str]) -> None:
        if foreign := [
            name for name in names if self.is_foreign(name) and not (self.path / name).is_dir()
        ]:
            raise DesignError(
                f"{self.path}: nothing was written, because that would replace {listed(foreign)}. "
                "Those files are not from gearpump-cad, or have been changed since. "
                "Move them, or choose another folder. To replace them, add --force (force=True)."
            )

    def _is_still_ours(self, name: str) -> bool:
        """Return whether a file still belongs to this pump.

        A program that the user has edited still cuts our part. A file of their own under its name
        does not.
        """
        path = self.path / name
        return path.is_file() and (not self.is_foreign(name) or bool(_recognised([path])))


def fingerprint(pump: Parts) -> str:
    """Return a text that differs between two pumps whose parts may differ."""
    design = pump.design.model_dump_json(exclude=_NOT_OF_THE_PARTS)  # type: ignore[arg-type]
    outline = pump.rotor.outline.tooth.points.round(6) + 0
    return sha256(design.encode() + outline.tobytes() + repr(pump.body).encode()).hexdigest()


def _read_record(folder: Path) -> _Record:
    try:
        return _Record.model_validate_json((folder / RECORD).read_bytes())
    except (OSError, ValidationError):
        return _Record(files=_recognised_files(folder))


def _recognised_files(folder: Path) -> dict[str, _Entry]:
    try:
        paths = [path for path in folder.iterdir() if path.is_file()]
    except OSError:  # it is reported when the job comes to write there
        return {}
    return _recognised(paths) if paths else {}


def _recognised(paths: list[Path]) -> dict[str, _Entry]:
    # Here rather than at the top, because it needs the names of every job's files.
    from gearpump_cad.jobs.recognition import is_untouched, job_of

    files = {}
    for path in paths:
        if job := job_of(path):
            digest = _digest(path) if is_untouched(path, job) else "edited"
            files[path.name] = _Entry(
                job=job, digest=digest, pump=None if job == "reducer" else _UNKNOWN_PUMP
            )
    return files


def _digest(path: Path) -> str:
    try:
        return sha256(path.read_bytes()).hexdigest()
    except OSError:
        return "unreadable"
