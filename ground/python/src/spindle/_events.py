"""Keeps the events that have arrived, so that a wait also finds one that came before it began."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Union

from ._errors import WaitTimeout
from ._link import Link, Mark, Message
from ._names import resolve
from ._values import equal

_MOST_KEPT = 10_000


@dataclass(frozen=True)
class Event:
    name: str
    severity: str
    """INFO, WARNING or ERROR."""
    data: dict[str, Any]
    epoch: int
    """The number of the flight software's start."""
    seconds: float
    """The time since that start."""


EventFilter = Union[Mapping[str, object], Callable[[Event], object], None]


@dataclass
class _Entry:
    event: Event
    number: int
    returned: bool = False


class EventHistory:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._lock = threading.Lock()
        self._entries: dict[tuple[object, ...], _Entry] = {}
        link.listen(("event",), self._add)

    def wait_for(self, name: str, where: EventFilter, since: Mark, timeout: float) -> Event:
        deadline = time.monotonic() + timeout
        events = self._link.declared("events")
        name = resolve("event", name, events)
        matches = _matcher(name, events.get(name, {}).get("fields"), where)
        with self._link.inbox("event", "tm/health") as news:
            while True:
                with self._lock:
                    entries = [each for each in self._entries.values() if each.event.name == name and self._counts(each, since)]
                for entry in entries:
                    if matches(entry.event) and self._claim(entry):
                        return entry.event
                if news.next(deadline) is None:
                    break
        seen = f"; the last one that did not match had {entries[-1].event.data}" if entries else ""
        problem = self._link.problem()
        raise WaitTimeout(f"no matching event {name} came in {timeout:g} s{seen}" + (f"; {problem}" if problem else ""))

    def _counts(self, entry: _Entry, since: Mark) -> bool:
        """A backlog, or a ground station's playback, delivers old events late. Their own time tells them apart."""
        event = entry.event
        if entry.returned or entry.number <= since.number:
            return False
        present = self._link.latest.stamp
        if since.stamp is None:
            return present is not None and event.epoch == present[0]
        # A redundant computer that starts alone may go on in an epoch with a lower number.
        restarted = present is not None and event.epoch == present[0] != since.stamp[0]
        return restarted or (event.epoch, event.seconds) >= since.stamp

    def _claim(self, entry: _Entry) -> bool:
        with self._lock:
            free, entry.returned = not entry.returned, True
        return free

    def _add(self, message: Message) -> None:
        name, data = message.json.get("name"), message.json.get("data")
        if message.stamp is None or not isinstance(name, str) or not isinstance(data, dict):
            return
        event = Event(name, str(message.json.get("severity")), data, *message.stamp)
        # An event may be delivered twice.
        identity = (*message.stamp, name, str(message.json.get("sequence")), str(data))
        with self._lock:
            self._entries.setdefault(identity, _Entry(event, message.number))
            if len(self._entries) > _MOST_KEPT:
                del self._entries[next(iter(self._entries))]


def _matcher(name: str, fields: object, where: EventFilter) -> Callable[[Event], object]:
    if callable(where):
        return where
    known = [*map(str, fields), "suppressed"] if isinstance(fields, list) else []
    wanted = {resolve(f"{name} field", field, known): value for field, value in (where or {}).items()}
    return lambda event: all(field in event.data and equal(event.data[field], value) for field, value in wanted.items())
