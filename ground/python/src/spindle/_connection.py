"""The connection to the broker. paho-mqtt's thread delivers the messages, and reconnects after a break."""

from __future__ import annotations

import socket
import ssl
import threading
from collections.abc import Callable, Sequence
from typing import Any

from ._broker import Broker
from ._errors import LinkError


class Connection:
    def __init__(self, broker: Broker, filters: Sequence[str], deliver: Callable[[str, bytes, bool], None]) -> None:
        self._url = broker.url
        self._address = broker.address()
        self._filters = filters
        self._tried = threading.Event()
        self._closed = False
        self.problem: str | None = "it gave no answer; check the port, and whether it needs ssl://"
        """Why the broker cannot be used now, or None."""
        self._client = broker.client()
        self._client.reconnect_delay_set(1, 2)
        # The callbacks take only those leading arguments that paho-mqtt 1.6 and 2 have in common.
        self._client.on_connect = self._on_connect
        self._client.on_subscribe = self._on_subscribe
        self._client.on_disconnect = self._on_disconnect
        self._client.on_socket_open = self._on_socket_open
        self._client.on_message = lambda _client, _data, message: deliver(message.topic, message.payload, message.retain)

    def open(self, timeout: float) -> None:
        try:
            self._client.connect(*self._address, keepalive=10)
        except ssl.SSLCertVerificationError as error:
            self.problem = f"its certificate is not trusted ({error.verify_message}); check ca_file and the host name"
        except (OSError, UnicodeError) as error:
            self.problem = f"{error}; check that the broker is running, its address, and whether it uses tcp:// or ssl://"
        else:
            self._client.loop_start()
            self._tried.wait(timeout)
        self.check()

    def check(self) -> None:
        problem = self.problem
        if problem is not None:
            raise LinkError(f"cannot use the broker at {self._url}: {problem}")

    def check_open(self) -> None:
        if self._closed:
            raise LinkError(f"the connection to {self._url} has been closed; make a new Satellite")

    def publish(self, topic: str, payload: bytes) -> None:
        self.check()
        # At QoS 1, paho-mqtt would send the message after a reconnection, long after the caller was told of a failure.
        if self._client.publish(topic, payload, qos=0).rc != 0:
            raise LinkError(f"cannot use the broker at {self._url}: the connection is lost; try again when it is back")

    def close(self) -> None:
        self._closed = True
        self._client.disconnect()
        self._client.loop_stop()
        self.problem = "this client has closed the connection"

    def _on_socket_open(self, _client: Any, _data: Any, sock: Any) -> None:
        # While a signed command waits in a buffer, another station's higher counter can overtake it.
        sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _on_connect(self, _client: Any, _data: Any, _flags: Any, code: Any, *_rest: Any) -> None:
        if code == 0:
            self._client.subscribe([(each, 1) for each in self._filters])
        else:
            self.problem = "it refused this client; check the username, the password and the client certificate"
            self._tried.set()

    def _on_subscribe(self, *_arguments: Any) -> None:
        self.problem = None
        self._tried.set()

    def _on_disconnect(self, *_arguments: Any) -> None:
        if self.problem is None:
            self.problem = "the connection is lost; check that the broker is running"
        elif not self._tried.is_set():
            self.problem = "it closed the connection; check whether it needs ssl:// or a client certificate"
        self._tried.set()
