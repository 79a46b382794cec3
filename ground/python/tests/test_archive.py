import json
import sqlite3
import sys
import time
from contextlib import closing

import pandas
import pytest

import spindle


@pytest.fixture
def archive(spindle_demo, tmp_path):
    """An archive with the real station's tables, in which epoch 2 was flown after epoch 5."""
    file = tmp_path / "odd #name?" / "archive.db"
    file.parent.mkdir()
    with closing(sqlite3.connect(spindle_demo.state / "ground" / "archive.db")) as live, closing(sqlite3.connect(file)) as copy:
        live.backup(copy)
        copy.execute("DELETE FROM records")
        copy.execute("INSERT OR REPLACE INTO notes VALUES ('older_epochs', '2:5')")
        copy.executemany(
            "INSERT INTO records (log, epoch, millis, sequence, received, json) VALUES (?, ?, ?, -1, 0, ?)",
            [
                (log, epoch, millis, json.dumps(record))
                for log, epoch, millis, record in [
                    ("health", 6, 0, {"utc": None, "values": {"x": 4, "new": "A"}}),
                    ("health", 2, 0, {"utc": "2026-06-02T00:00:00Z", "values": {"x": None}}),
                    ("health", 5, 8250, {"utc": "2026-06-01T00:00:08.250Z", "values": {"x": 2}}),
                    ("health", 5, 4000, {"utc": "2026-06-01T00:00:04Z", "values": {"x": 1}}),
                    ("event", 6, 0, {"name": "b", "severity": "INFO", "data": {}}),
                    ("event", 5, 1500, {"name": "a", "severity": "INFO", "data": {"to": "IDLE"}}),
                ]
            ],
        )
        copy.commit()
    return file


def test_the_archive_of_a_running_station_has_what_the_spacecraft_sent(satellite, spindle_demo):
    nonce = satellite.read("command.nonce")
    deadline = time.monotonic() + 10
    while (frame := spindle.read_archive(spindle_demo.state)).empty and time.monotonic() < deadline:
        time.sleep(0.1)
    last = frame.iloc[-1]
    assert last["command.nonce"] == nonce
    assert last["utc"] == pandas.Timestamp("2026-06-01T00:00:00Z") + pandas.Timedelta(seconds=last["seconds"])


def test_records_are_in_the_order_flown_and_the_folder_is_left_as_it_was(archive):
    before = archive.read_bytes()
    frame = spindle.read_archive(archive)
    assert list(frame.columns) == ["utc", "epoch", "seconds", "x", "new"]
    assert list(zip(frame["epoch"], frame["x"].fillna(-1))) == [(5, 1), (5, 2), (2, -1), (6, 4)]
    assert frame["utc"][1] == pandas.Timestamp("2026-06-01T00:00:08.250Z") and frame["utc"][3] is pandas.NaT
    assert list(archive.parent.iterdir()) == [archive] and archive.read_bytes() == before


def test_an_event_takes_its_utc_from_the_telemetry_of_its_epoch(archive):
    frame = spindle.read_archive(archive.parent, "event")
    assert frame["data"][0] == {"to": "IDLE"}
    assert frame["utc"][0] == pandas.Timestamp("2026-06-01T00:00:01.5Z") and frame["utc"][1] is pandas.NaT


def test_channels_can_be_chosen_and_a_wrong_name_is_an_error(archive):
    assert list(spindle.read_archive(archive, channels=["new"]).columns) == ["utc", "epoch", "seconds", "new"]
    assert spindle.read_archive(archive, "wod").empty
    with pytest.raises(ValueError, match='no health channel "y"'):
        spindle.read_archive(archive, channels=["y"])
    with pytest.raises(ValueError, match='no log "helth"'):
        spindle.read_archive(archive, "helth")


def test_a_newer_archive_is_refused(archive):
    with closing(sqlite3.connect(archive)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(spindle.ArchiveError, match="version 2"):
        spindle.read_archive(archive)


def test_without_pandas_the_error_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        spindle.read_archive(tmp_path)
