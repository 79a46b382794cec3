"""Reads a ground station's archive.db into pandas."""

from __future__ import annotations

import json
import math
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import datetime, timezone
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import ArchiveError
from ._names import resolve
from ._secrets import FilePath

if TYPE_CHECKING:
    import pandas

_VERSION = 1
_STORED = ("event", "wod", "experiment")
_EVENT_COLUMNS = ("severity", "name", "data")


def read_archive(path: FilePath, log: str = "health", channels: Iterable[str] | None = None) -> pandas.DataFrame:
    """Returns one log of an archive, with a row for each record in the order flown. The station may be running.

    `path` is archive.db, or the state folder of a station or a demo. `log` is health, wod, experiment, event or another
    group. The columns are `utc`, `epoch`, `seconds`, `sequence` for a stored log, and then the channels: all, or those
    given. An invalid value or an unknown UTC is missing. The event log has `severity`, `name` and `data` in place of
    channels, and takes its UTC from the nearest telemetry record of the same epoch.
    """
    try:
        import pandas
    except ImportError as error:
        raise ImportError("read_archive needs pandas, which is not installed; run: pip install pandas") from error
    file = _find(Path(path).expanduser())
    try:
        with closing(_open(file)) as database:
            logs = {*_STORED, "health", *(row[0] for row in database.execute("SELECT DISTINCT log FROM records"))}
            log = resolve("log", log, sorted(logs))
            columns = _columns(database, log, [channels] if isinstance(channels, str) else channels)
    except (sqlite3.Error, json.JSONDecodeError) as error:
        raise ArchiveError(f"archive {file} cannot be read ({error}); give the archive.db that `obc ground` wrote") from error
    # Without this, a channel that is never valid would be a column of objects.
    frame = pandas.DataFrame(
        {name: [math.nan] * len(cells) if cells.count(None) == len(cells) else cells for name, cells in columns.items()}
    )
    frame["utc"] = pandas.to_datetime(columns["utc"], unit="ms", utc=True, errors="coerce").round("ms")
    return frame


def _find(path: Path) -> Path:
    for file in (path, path / "archive.db", path / "ground" / "archive.db"):
        if file.is_file():
            return file.resolve()
    problem = "holds no archive.db" if path.exists() else "does not exist"
    raise ArchiveError(f"{path} {problem}; give the state folder of `obc ground` or `obc demo`")


def _open(file: Path) -> sqlite3.Connection:
    # With no write-ahead log, no station has the archive open. SQLite would still create one, unless told otherwise.
    in_use = file.with_name(file.name + "-wal").exists()
    database = sqlite3.connect(f"{file.as_uri()}?mode=ro{'' if in_use else '&immutable=1'}", uri=True, isolation_level=None)
    try:
        # All queries then see the archive as it is now.
        database.execute("BEGIN")
        version = database.execute("PRAGMA user_version").fetchone()[0]
        if version == 0:
            raise ArchiveError(f"{file} is not a ground station's archive; give the archive.db that `obc ground` wrote")
        if version != _VERSION:
            raise ArchiveError(f"archive {file} is of version {version}, and this client reads {_VERSION}; upgrade the client")
    except BaseException:
        database.close()
        raise
    return database


def _columns(database: sqlite3.Connection, log: str, channels: Iterable[str] | None) -> dict[str, list[Any]]:
    wanted = None if channels is None else list(channels)
    head = ("utc", "epoch", "seconds", *(["sequence"] if log in _STORED else []))
    names = wanted if wanted is not None else _EVENT_COLUMNS if log == "event" else ()
    columns: dict[str, list[Any]] = {name: [] for name in (*head, *names)}
    seen: dict[str, None] = {}
    for count, (epoch, millis, record) in enumerate(_records(database, log)):
        if log == "event":
            values, utc = {name: record.get(name) for name in _EVENT_COLUMNS}, _event_utc(database, epoch, millis)
        else:
            values, utc = record["values"], _unix_millis(record.get("utc"))
        for name in values:
            if name not in seen:
                seen[name] = None
                if wanted is None:
                    columns.setdefault(name, [None] * count)
        row = {**values, "utc": utc, "epoch": epoch, "seconds": millis / 1000, "sequence": record.get("sequence")}
        for name, cells in columns.items():
            cells.append(row.get(name))
    for name in wanted or ():
        if name not in head and (declared := resolve(f"{log} channel", name, seen)) != name:
            raise ValueError(f'there is no {log} channel "{name}"; write {declared}')
    return columns


def _records(database: sqlite3.Connection, log: str) -> Iterator[tuple[int, int, dict[str, Any]]]:
    for epoch in _epochs(database, log):
        rows = database.execute(
            "SELECT millis, json FROM records WHERE log = ? AND epoch = ? ORDER BY millis, sequence", (log, epoch)
        )
        for millis, text in rows:
            yield epoch, millis, json.loads(text)


def _epochs(database: sqlite3.Connection, log: str) -> list[int]:
    """Returns the epochs in the order flown. The note lists each EPOCH:THE_ONE_BEFORE that is out of numerical order."""
    epochs = {row[0] for row in database.execute("SELECT DISTINCT epoch FROM records WHERE log = ?", (log,))}
    note = database.execute("SELECT value FROM notes WHERE name = 'older_epochs'").fetchone()
    placements = [[int(part) for part in pair.split(":")] for pair in (note[0].split() if note else [])]
    order = sorted(epochs.union(*placements))
    for epoch, after in placements:
        order.remove(epoch)
        order.insert(order.index(after) + 1, epoch)
    return [epoch for epoch in order if epoch in epochs]


def _event_utc(database: sqlite3.Connection, epoch: int, millis: int) -> float:
    neighbours = [
        row
        for log in ("health", "wod")
        for side in ("<= ? ORDER BY millis DESC", "> ? ORDER BY millis")
        for row in database.execute(
            f"SELECT millis, json FROM records WHERE log = ? AND epoch = ? AND millis {side} LIMIT 1", (log, epoch, millis)
        )
    ]
    for record_millis, text in sorted(neighbours, key=lambda row: abs(row[0] - millis)):
        utc = _unix_millis(json.loads(text).get("utc"))
        if not math.isnan(utc):
            return float(utc + millis - record_millis)
    return math.nan


def _unix_millis(utc: object) -> float:
    """Returns NaN if UTC is unknown. Python 3.9 reads neither the Z nor every length of fraction."""
    whole, _, fraction = str(utc).rstrip("Z").partition(".")
    try:
        return datetime.fromisoformat(whole).replace(tzinfo=timezone.utc).timestamp() * 1000 + round(
            float(f"0.{fraction}") * 1000
        )
    except ValueError:
        return math.nan
