"""How fast the station answers its page when the archive holds a month."""

import json
import re
import sqlite3
import statistics
import time
import urllib.request
from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from pathlib import Path

from rig import OBC, Figure, Rig, output

DAY_SECONDS = 86_400
START = datetime(2026, 6, 1, tzinfo=timezone.utc)
KEPT_LIVE = 100_000
PERIODS = {"wod": 60, "event": 30, "health": 4, "attitude": 1, "wheels": 1}
CHANNELS = "channels=" + ",".join([f"wheel.w{n}.speed" for n in range(1, 5)] + [f"gyro.{axis}" for axis in "xyz"])
REQUESTS = {
    "the latest values": ("state", 0.05),
    "a plot of 15 minutes": (f"series?{CHANNELS}&span=900", 0.2),
    "a plot of everything": (f"series?{CHANNELS}&span=100000000", 2),
    "the latest events": ("events", 0.2),
    "a search of all events": ("events?text=nothing-has-this", 1),
    "the parameters": ("parameters", 1),
}


def fill(folder: Path, seconds: int) -> None:
    """Replaces a demo's records by copies of them, with one restart a day, as many as the station would keep."""
    with sqlite3.connect(folder / "archive.db") as archive:
        samples = {log: json.loads(text) for log, text in archive.execute("SELECT log, json FROM records ORDER BY id")}
        archive.execute("DELETE FROM records")
        archive.execute("DELETE FROM held")
        for log, period in PERIODS.items():
            stored = log in ("wod", "event")
            for number, t in enumerate(range(0 if stored else max(0, seconds - KEPT_LIVE * period), seconds, period)):
                epoch, second = divmod(t, DAY_SECONDS)
                record = {**samples[log], "epoch": epoch, "seconds": second}
                if log != "event":
                    record["utc"] = (START + timedelta(seconds=t)).isoformat()
                row = (log, epoch, second * 1000, number if stored else -1, 0, json.dumps(record, separators=(",", ":")))
                archive.execute("INSERT INTO records VALUES (NULL, ?, ?, ?, ?, ?, ?)", row)
    archive.close()


def answer_seconds(rig: Rig, seconds: int) -> dict[str, float]:
    """Returns the median time of each request, of seven."""
    state = f"demo-{seconds}"
    rig.run(OBC, "demo", "--state", state, "--duration", 8, "--mqtt-port", 0, "--http-port", 0)
    fill(rig.folder / state / "ground", seconds)
    link = ("--broker", f"tcp://127.0.0.1:{rig.broker()}", "--id", "sat1", "--key", "command.key")
    station = rig.start(f"{state}.log", OBC, "ground", *link, "--state", f"{state}/ground", "--http-port", 0)
    page = next(found[0] for line in output(station) if (found := re.search(r"http://\S+", line)))

    def once(route: str) -> float:
        began = time.monotonic()
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{page}api/{route}") as answer:
            answer.read()
        return time.monotonic() - began

    return {what: statistics.median(once(route) for _ in range(7)) for what, (route, _) in REQUESTS.items()}


def archive(rig: Rig) -> Iterator[Figure]:
    days = rig.scaled(30)
    hour = answer_seconds(rig, 3600)
    for what, seconds in answer_seconds(rig, days * DAY_SECONDS).items():
        measured = f"{what} in {seconds * 1e3:.0f} ms, with {days} days of archive"
        yield Figure(seconds <= REQUESTS[what][1], measured, f"{hour[what] * 1e3:.0f} ms with one hour")
