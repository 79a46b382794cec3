"""What one spacecraft publishes: its state as last heard, and a queue of messages for each caller that waits."""

from __future__ import annotations

import hashlib
import json
import queue
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ._broker import Broker
from ._connection import Connection
from ._errors import ConfigurationError, LinkError

_RETAINED = ("status", "link", "dictionary")
_BINARY = ("piece", "receipt")
# Stored records may be hours old, and minmax holds extremes.
_NOT_LIVE = ("tm/wod", "tm/experiment", "tm/minmax")


@dataclass(frozen=True)
class Message:
    topic: str
    payload: bytes
    json: dict[str, Any]
    """Empty if the payload is not a JSON object, since anyone at the broker can publish anything."""
    number: int
    """Rises in the order of arrival."""
    arrived: float
    """The value of time.monotonic()."""

    @property
    def stamp(self) -> tuple[int, float] | None:
        """The spacecraft's epoch, and the seconds in it."""
        epoch, seconds = self.json.get("epoch"), self.json.get("seconds")
        return (epoch, seconds) if isinstance(epoch, int) and isinstance(seconds, (int, float)) else None

    @property
    def values(self) -> dict[str, Any]:
        """The channels of a live telemetry record. Any other message has none."""
        values = self.json.get("values")
        live = self.topic.startswith("tm/") and self.topic not in _NOT_LIVE and self.stamp is not None
        return values if live and isinstance(values, dict) else {}


@dataclass(frozen=True)
class Mark:
    """A moment from which events count. `Satellite.mark` makes one."""

    number: int
    """The number of the last message that had arrived."""
    stamp: tuple[int, float] | None
    """The spacecraft's epoch and seconds, if they were known."""


class Inbox:
    """The messages of some topics, from the time that it was opened."""

    def __init__(self) -> None:
        self._messages: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._late: Message | None = None
        self.put = self._messages.put

    def next(self, deadline: float) -> Message | None:
        """Returns the next message if it arrives by the deadline, which is a value of time.monotonic()."""
        try:
            message = self._late or self._messages.get(timeout=min(max(0, deadline - time.monotonic()), threading.TIMEOUT_MAX))
        except queue.Empty:
            return None
        # A steady stream of messages must not keep a slow reader past its deadline.
        self._late = message if message.arrived > deadline else None
        return None if self._late else message


class Link:
    def __init__(self, broker: Broker, id: str) -> None:
        if not re.fullmatch("[A-Za-z0-9_-]{1,32}", id):
            raise ConfigurationError(f'spacecraft id "{id}" cannot be used; give 1 to 32 letters, digits, - and _, as in sat1')
        self.id = id
        self.health: Message | None = None
        self.latest = Mark(0, None)
        """The last message's number, and the latest spacecraft time that a live message has shown."""
        self._url = broker.url
        self._root = f"obc/{id}/"
        self._online = False
        self._format: dict[str, Any] = {}
        self._dictionary: tuple[str, dict[str, Any]] = ("", {})
        self._lock = threading.Lock()
        self._listeners: list[tuple[tuple[str, ...], Callable[[Message], None]]] = []
        topics = (*_RETAINED, *_BINARY, "ack", "report", "event", "file", "tm/+")
        self.connection = Connection(broker, [self._root + topic for topic in topics], self._deliver)

    def listen(self, prefixes: tuple[str, ...], listener: Callable[[Message], None]) -> None:
        """The listener runs on the network thread, and must not block."""
        with self._lock:
            self._listeners.append((prefixes, listener))

    @contextmanager
    def inbox(self, *prefixes: str) -> Iterator[Inbox]:
        self.connection.check_open()
        inbox = Inbox()
        self.listen(prefixes, inbox.put)
        try:
            yield inbox
        finally:
            with self._lock:
                self._listeners.remove((prefixes, inbox.put))

    def publish(self, topic: str, payload: bytes) -> None:
        self.connection.publish(self._root + topic, payload)

    def online(self) -> bool:
        return self._online and self.connection.problem is None

    def await_online(self, deadline: float) -> None:
        while not self.online():
            self.connection.check_open()
            if time.monotonic() >= deadline:
                raise LinkError(self.problem())
            time.sleep(0.01)

    def problem(self) -> str | None:
        """Returns what may keep messages from arriving, if anything is known to."""
        if self.connection.problem is not None:
            return f"cannot use the broker at {self._url}: {self.connection.problem}"
        if not self._online:
            return f"{self.id} is not online at {self._url}; check the id, and that the flight software is running"
        if self.format() != "json":
            return (
                f"the link of {self.id} is slow and uses the {self.format()} format, whose packets this client cannot decode; "
                "run `obc ground` on the same broker, which publishes them as JSON"
            )
        return None

    def format(self) -> str:
        return str(self._format.get("format", "json"))

    def bytes_per_second(self) -> float:
        return max(self._link_figure("bit_s") or 1e6, 100) / 8

    def lag(self) -> float:
        """Returns the seconds that a slow link adds to an answer."""
        return 0 if self.format() == "json" else min(2 * self._link_figure("round_trip_s") + 1000 / self.bytes_per_second(), 120)

    def declared(self, kind: str) -> dict[str, dict[str, Any]]:
        """Returns the "channels" or "events" by name. It returns none if the broker lacks the present dictionary."""
        digest, dictionary = self._dictionary
        entries = dictionary.get(kind)
        if self._format.get("dictionary", digest) != digest or not isinstance(entries, list):
            return {}
        return {str(entry.get("name")): entry for entry in entries if isinstance(entry, dict)}

    def _link_figure(self, name: str) -> float:
        value = self._format.get(name)
        return value if isinstance(value, (int, float)) and value > 0 else 0

    def _deliver(self, name: str, payload: bytes, retained: bool) -> None:
        topic = name[len(self._root) :]
        # Any other retained message was left at an unknown time, and must not pass for a new one.
        if retained and topic not in _RETAINED:
            return
        message = Message(topic, payload, {} if topic in _BINARY else _parse(payload), self.latest.number + 1, time.monotonic())
        stamp = self.latest.stamp
        if topic == "status":
            self._online = payload != b"offline"
        elif topic == "link":
            self._format = message.json
        elif topic == "dictionary":
            self._dictionary = hashlib.sha256(payload).hexdigest()[:16], message.json
        elif message.stamp and (message.values or topic in ("ack", "report")):
            self._online = True
            stamp = max(stamp, message.stamp) if stamp and stamp[0] == message.stamp[0] else message.stamp
            if topic == "tm/health":
                self.health = message
        self.latest = Mark(message.number, stamp)
        with self._lock:
            listeners = list(self._listeners)
        for prefixes, listener in listeners:
            if topic.startswith(prefixes):
                listener(message)


def _parse(payload: bytes) -> dict[str, Any]:
    try:
        value = json.loads(payload)
    except (ValueError, RecursionError):
        return {}
    return value if isinstance(value, dict) else {}
