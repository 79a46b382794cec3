"""The class that users call."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _values
from ._broker import Broker
from ._commands import Commander, Result
from ._events import Event, EventFilter, EventHistory
from ._files import FileTransfer
from ._link import Link, Mark
from ._secrets import FilePath, read_key
from ._signing import Signer


class Satellite:
    """A connection to one spacecraft through an MQTT broker. Use it in a `with` block, or call `close`.

    The arguments are those of `obc cmd`. `key` is the path of the command key. `timeout` is how long to wait for the
    spacecraft to be online, and for each command's result. All timeouts are in seconds of real time.

    The connection comes back by itself after a break. Several threads may use it at once.
    """

    def __init__(
        self,
        broker: str,
        id: str,
        key: FilePath,
        *,
        timeout: float = 10,
        ca_file: FilePath | None = None,
        cert_file: FilePath | None = None,
        cert_key_file: FilePath | None = None,
        username: str | None = None,
        password: str | None = None,
        password_file: FilePath | None = None,
    ) -> None:
        self.broker = broker
        self.id = id
        self.timeout = _seconds(timeout)
        read_key(key)
        key_file = Path(key).expanduser().absolute()
        self._link = Link(Broker(broker, ca_file, cert_file, cert_key_file, username, password, password_file), id)
        # The key is read for each command, so the client follows `obc rekey`.
        self._commander = Commander(self._link, lambda: Signer(id, read_key(key_file)))
        self._events = EventHistory(self._link)
        try:
            self._link.connection.open(timeout)
            self._link.await_online(time.monotonic() + timeout)
            self._last_command = self.mark()
        except BaseException:
            self.close()
            raise

    def command(self, *words: object, timeout: float | None = None) -> Result:
        """Sends a signed command, such as `command("wheel speed w1", 50)`, and waits until it is done.

        Raises CommandRefused, CommandFailed or CommandUnanswered if it is not done, and LinkError if it was not sent.
        """
        text = " ".join(str(word).lower() if isinstance(word, bool) else str(word) for word in words).strip()
        return self._commander.run(text, self.timeout if timeout is None else _seconds(timeout), self._on_command)

    def read(self, channel: str, *, timeout: float = 30) -> Any:
        """Returns a channel's value from the next telemetry record, or None if the value is invalid."""
        return _values.read(self._commander, channel, _seconds(timeout))

    def wait_for(
        self, channel: str, target: float | str | Callable[[Any], object], *, tolerance: float | None = None, timeout: float = 30
    ) -> Any:
        """Waits until a channel is within the tolerance of the target, or until the function `target` accepts its value.

        Only valid values count, from records made after this call. Returns the value, or raises WaitTimeout.
        """
        return _values.wait_for(self._commander, channel, target, tolerance, _seconds(timeout))

    def wait_for_event(self, name: str, where: EventFilter = None, *, since: Mark | None = None, timeout: float = 30) -> Event:
        """Returns the first event of that name that no earlier call has returned, or raises WaitTimeout.

        `where` gives fields that the event's data must have, or a function that takes the Event. Events count from the
        last `command`, or from the connection if there was none, even if they came before this call. To count from
        another moment, give a `mark` as `since`.
        """
        return self._events.wait_for(name, where, since or self._last_command, _seconds(timeout))

    def mark(self) -> Mark:
        """Returns the present moment, for `wait_for_event`."""
        return self._commander.mark(self.timeout)

    def upload(self, path: FilePath, name: str | None = None, *, overwrite: bool = False) -> str:
        """Sends a file up, and returns its SHA-256 once the spacecraft has found the same.

        Raises FileExistsError if a different file has that name on board, unless `overwrite` is set.
        """
        source = Path(path).expanduser()
        return FileTransfer(self._commander, source.name if name is None else name, self.timeout).upload(source, overwrite)

    def download(self, name: str, path: FilePath = ".", *, overwrite: bool = False) -> Path:
        """Fetches a file into a folder or to a path, checks its SHA-256, and returns its path.

        Raises FileExistsError if that path exists, unless `overwrite` is set. A key is never overwritten.
        """
        transfer = FileTransfer(self._commander, name, self.timeout)
        target = Path(path).expanduser()
        if target.is_dir() or str(path).endswith(("/", os.sep)):
            target /= name
        transfer.download(target, overwrite)
        return target

    def close(self) -> None:
        """Disconnects. The spacecraft goes on as it is, so its wheels keep their speed."""
        self._link.connection.close()

    def __enter__(self) -> Satellite:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Satellite {self.id} at {self.broker}>"

    def _on_command(self, mark: Mark) -> None:
        self._last_command = mark


def _seconds(timeout: float) -> float:
    if not timeout > 0:
        raise ValueError(f"the timeout {timeout} cannot be used; give a number of seconds above 0")
    return timeout
