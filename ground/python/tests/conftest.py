import json
import os
import queue
import struct
from pathlib import Path

import pytest

import spindle
from spindle._broker import Broker
from spindle._connection import Connection

pytest_plugins = ["spindle.pytest_plugin", "pytester"]

os.environ.setdefault("SPINDLE_OBC", str(Path(__file__).parents[3] / "obc"))
os.environ.setdefault("SPINDLE_SPEED", "50")
# The demo ends before a second compiler has repaid its work.
os.environ.setdefault("OBC_JAVA_OPTS", "-XX:TieredStopAtLevel=1")


@pytest.fixture
def key_file(tmp_path):
    """The key of the examples in docs/formats.md."""
    file = tmp_path / "command.key"
    file.write_text(bytes(range(32)).hex() + "\n")
    return file


@pytest.fixture
def child_environment(monkeypatch):
    """Lets a child Python import the package under test."""
    monkeypatch.setenv("PYTHONPATH", str(Path(spindle.__file__).parents[1]), prepend=os.pathsep)


class MockSpacecraft:
    """Plays a spacecraft on the demo's broker, for the orders of messages that the real one cannot be made to produce."""

    def __init__(self, broker, key_file):
        self.id = "mock-" + os.urandom(4).hex()
        self.seconds = 100.0
        self.answers_queries = True
        self.commands = queue.SimpleQueue()
        self.on_query = lambda: None
        self.on_command = lambda counter, text: self.ack(counter, text, "done")
        self._arguments = (broker, self.id, key_file)
        self._connection = Connection(Broker(broker), [f"obc/{self.id}/query", f"obc/{self.id}/cmd"], self._deliver)
        self._connection.open(10)
        self._clients = []
        self.publish("status", b"online", retain=True)

    def connect(self):
        self._clients.append(spindle.Satellite(*self._arguments))
        return self._clients[-1]

    def publish(self, topic, payload, retain=False):
        payload = payload if isinstance(payload, bytes) else json.dumps({"epoch": 3, "seconds": self.seconds, **payload})
        self._connection._client.publish(f"obc/{self.id}/{topic}", payload, qos=1, retain=retain)

    def ack(self, counter, text, status, reason=None):
        self.publish("ack", {"counter": counter, "command": text, "status": status, "reason": reason})

    def close(self):
        for each in (*self._clients, self._connection):
            each.close()

    def _deliver(self, topic, payload, _retained):
        flags, counter = struct.unpack(">xBQ", payload[:10])
        nonce, text = payload[10 : 10 + 8 * flags], payload[10 + 8 * flags : -32].decode()
        if topic.endswith("/cmd"):
            self.commands.put((counter, nonce.hex(), text))
            self.on_command(counter, text)
            return
        if self.answers_queries:
            # The report is that of docs/formats.md, for the query that the fixture makes the client send.
            report = {"nonce": "00000000000000ab", "counter": 10, "tag": "f3b8dc90d1791706"}
            self.publish("report", {"counter": 0, "command": text, "status": "refused", "report": report})
        self.on_query()


@pytest.fixture
def mock(spindle_demo, key_file, monkeypatch):
    monkeypatch.setattr("spindle._commands._challenge", lambda: "0000000000000001")
    spacecraft = MockSpacecraft(spindle_demo.broker, key_file)
    yield spacecraft
    spacecraft.close()
