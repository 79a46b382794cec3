"""The signed messages of docs/formats.md. This module has no network and no clock."""

from __future__ import annotations

import hmac
import re
import struct
from dataclasses import dataclass, field
from typing import Any

CHUNK_BYTES = 1002
# A command has 1,024 bytes, of which the header, the nonce and the tag take 50.
_MOST_TEXT_BYTES = 974
_NOT_ONE_LINE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def check_command(text: str) -> None:
    if not text.strip() or _NOT_ONE_LINE.search(text):
        raise ValueError(f"the command {text!r} is empty or holds a control character; give one line of text, such as noop")
    if len(text.encode()) > _MOST_TEXT_BYTES:
        raise ValueError(f"the command has {len(text.encode())} bytes of text; shorten it to {_MOST_TEXT_BYTES} at most")


def parse_hex64(value: object) -> bytes | None:
    """Returns the bytes of a nonce or a report's tag, if the value is 16 hex digits."""
    return bytes.fromhex(value) if isinstance(value, str) and re.fullmatch("[0-9a-fA-F]{16}", value) else None


@dataclass(frozen=True)
class Signer:
    id: str
    key: bytes = field(repr=False)

    def command(self, counter: int, nonce: bytes | None, text: str) -> bytes:
        body = struct.pack(">BBQ", 1, 0 if nonce is None else 1, counter) + (nonce or b"") + text.encode()
        return body + self._tag(body)

    def chunk(self, serial: int, transfer: int, offset: int, data: bytes) -> bytes:
        body = struct.pack(">BBII", 0x46, serial, transfer, offset) + data
        return body + self._tag(body)[:12]

    def verify_report(self, report: Any, query: str) -> tuple[bytes, int] | None:
        """Returns the nonce and the counter to exceed, if a holder of the key made the report for this query."""
        if not isinstance(report, dict):
            return None
        nonce, tag, counter = parse_hex64(report.get("nonce")), parse_hex64(report.get("tag")), report.get("counter")
        if nonce is None or tag is None or not isinstance(counter, int):
            return None
        counter %= 1 << 64
        expected = hmac.digest(self.key, b"report" + nonce + struct.pack(">Q", counter) + query.encode(), "sha256")
        return (nonce, counter) if hmac.compare_digest(expected[:8], tag) else None

    def _tag(self, body: bytes) -> bytes:
        return hmac.digest(self.key, bytes([len(self.id)]) + self.id.encode() + body, "sha256")
