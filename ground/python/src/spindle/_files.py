"""Moves files up and down with the messages of docs/formats.md. A transfer that was cut short resumes."""

from __future__ import annotations

import base64
import hashlib
import os
import re
import struct
import time
import zlib
from pathlib import Path
from typing import BinaryIO

from ._commands import COUNTER_USED, Commander
from ._errors import CommandError, CommandFailed, CommandRefused, CommandUnanswered, LinkError, TransferError
from ._link import Inbox, Message
from ._secrets import holds_key
from ._signing import CHUNK_BYTES

_TRIES = 4
_PIECE_BYTES = 4096
# Both are well inside the queues of the spacecraft and the broker.
_MOST_CHUNKS_A_RECEIPT = 32
_MOST_PIECES_A_FETCH = 32
_UPLOAD_NOT_OPEN = 0xFFFFFFFF


class FileTransfer:
    """The transfer of one file, which has this name on board."""

    def __init__(self, commander: Commander, name: str, timeout: float) -> None:
        if not re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}", name):
            raise ValueError(
                f'"{name}" cannot name a file on board; give 1 to 64 letters, digits, dots, _ and -, starting with no dot or -'
            )
        self._commander = commander
        self._link = commander.link
        self._name = name
        self._timeout = timeout
        self._serial = 0
        if self._link.format() == "compact":
            raise LinkError("this client cannot transfer files over a link in the compact format; use `obc file put` or `get`")

    def upload(self, source: Path, overwrite: bool) -> str:
        size, sha256 = content = source.stat().st_size, _sha256(source)
        if self._on_board(content, overwrite):
            return sha256
        description = f"{self._name} {size} {sha256}"
        with source.open("rb") as stream, self._link.inbox("receipt") as receipts:
            stored, failures = -1, 0
            while stored < size:
                opened = int(self._answer(f"file receive {description}", r"at (\d+)")[1])
                reached = self._send_chunks(stream, zlib.crc32(description.encode()), opened, size, receipts)
                failures = 0 if reached > max(stored, 0) else failures + 1
                stored = reached
                if stored < size and failures == _TRIES:
                    raise TransferError(
                        f"the spacecraft confirms only {stored} of {size} bytes of {self._name}; its disk may be full, "
                        "or the broker may not allow the topics chunk and receipt. Upload it again to resume"
                    )
        # The name may have been taken during a long upload.
        if overwrite or not self._on_board(content, overwrite):
            try:
                self._run(f"file finish {self._name}")
            except CommandError as error:
                # If only an answer was lost, the file is there.
                if self._info() != content:
                    raise TransferError(f"the upload of {source} could not be finished: {error.reason}") from error
        return sha256

    def download(self, target: Path, overwrite: bool) -> None:
        _check_target(target, overwrite)
        info = self._info()
        if info is None:
            raise FileNotFoundError(f"there is no file {self._name} on board; the command `file list` gives the names")
        size, sha256 = info
        part = target.with_name(f"{target.name}.{sha256[:8]}.part")
        with part.open("ab") as stream:
            failures = 0
            while (before := stream.tell()) < size:
                self._fetch(stream, size)
                failures = 0 if stream.tell() > before else failures + 1
                if failures == _TRIES:
                    raise TransferError(
                        f"only {before} of {size} bytes of {self._name} came down; check that the link is up "
                        "and that the broker allows the topics piece and file. Download it again to resume"
                    )
            stream.flush()
            os.fsync(stream.fileno())
        if _sha256(part) != sha256:
            part.unlink()
            raise TransferError(f"{self._name} does not match its SHA-256, so it may have changed on board; download it again")
        # The name may have been taken during a long download.
        _check_target(target, overwrite)
        part.replace(target)

    def _on_board(self, content: tuple[int, str], overwrite: bool) -> bool:
        info = self._info()
        if info not in (None, content) and not overwrite:
            raise FileExistsError(f"a different {self._name} is on board; give another name, or overwrite=True to replace it")
        return info == content

    def _info(self) -> tuple[int, str] | None:
        try:
            answer = self._answer(f"file info {self._name}", r"(\d+) ([0-9a-f]{64})")
        except CommandFailed as error:
            if error.reason.startswith("there is no file"):
                return None
            raise
        return int(answer[1]), answer[2]

    def _send_chunks(self, stream: BinaryIO, transfer: int, stored: int, size: int, receipts: Inbox) -> int:
        """Sends batches until the file is whole or a batch makes no progress. Returns the bytes that are stored on board."""
        signer = self._commander.signer()
        while stored < size:
            batch_bytes = self._batch(CHUNK_BYTES, _MOST_CHUNKS_A_RECEIPT)
            offsets = range(stored, min(size, stored + batch_bytes), CHUNK_BYTES)
            self._serial = self._serial % 255 + 1
            stream.seek(stored)
            for offset in offsets:
                data = stream.read(min(CHUNK_BYTES, size - offset))
                self._link.publish("chunk", signer.chunk(self._serial if offset == offsets[-1] else 0, transfer, offset, data))
            reached = self._await_receipt(receipts, transfer, time.monotonic() + self._patience(batch_bytes))
            if reached == _UPLOAD_NOT_OPEN or reached <= stored:
                break
            stored = reached
        return stored

    def _await_receipt(self, receipts: Inbox, transfer: int, deadline: float) -> int:
        while receipt := receipts.next(deadline):
            if len(receipt.payload) >= 10 and receipt.payload.startswith(struct.pack(">BBI", 1, self._serial, transfer)):
                return int.from_bytes(receipt.payload[6:10], "big")
        return 0

    def _fetch(self, stream: BinaryIO, size: int) -> None:
        """Asks for the next span, and appends its pieces up to the first that is missing."""
        start = stream.tell()
        end = min(size, start + self._batch(_PIECE_BYTES, _MOST_PIECES_A_FETCH))
        # In the mixed format, binary pieces come inside packets that this client cannot decode, and JSON pieces come whole.
        if self._link.format() == "json":
            topic, command, decode = "piece", f"file fetch {self._name} {_PIECE_BYTES} {start}-{end}", self._binary_piece
        else:
            topic, command, decode = "file", f"file send {self._name} {start} {end - start}", self._json_piece
        with self._link.inbox(topic) as pieces:
            try:
                self._run(command, self._patience(end - start), tries=1)
            except CommandError as error:
                # A fetch also fails when the link breaks, or when another station asks for a file.
                if isinstance(error, CommandRefused) and not error.reason.startswith(COUNTER_USED):
                    raise
            # The result can overtake the last pieces.
            deadline = time.monotonic() + min(self._timeout, 1) + 2 * self._link.lag()
            while stream.tell() < end and (piece := pieces.next(deadline)):
                stream.write(decode(piece, stream.tell()))

    def _binary_piece(self, piece: Message, offset: int) -> bytes:
        """Returns no bytes if the piece is damaged, or is of another file or offset."""
        body, crc = piece.payload[:-4], int.from_bytes(piece.payload[-4:], "big")
        wanted = body.startswith(struct.pack(">BI", 1, offset)) and zlib.crc32(self._name.encode() + body) == crc
        return body[5:] if wanted else b""

    def _json_piece(self, piece: Message, offset: int) -> bytes:
        """Returns no bytes if the piece is damaged, or is of another file or offset."""
        try:
            data = base64.b64decode(str(piece.json.get("data")))
        except ValueError:
            return b""
        wanted = [piece.json.get(field) for field in ("name", "offset", "crc32")] == [self._name, offset, zlib.crc32(data)]
        return data if wanted else b""

    def _batch(self, part_bytes: int, most_parts: int) -> int:
        """Returns about two seconds' worth of bytes, so that commands can get through between batches."""
        return part_bytes * max(1, min(most_parts, int(2 * self._link.bytes_per_second() / part_bytes)))

    def _patience(self, batch_bytes: int) -> float:
        """A file gets only a share of the link, beside health records and events."""
        return self._timeout + (0 if self._link.format() == "json" else 8 * batch_bytes / self._link.bytes_per_second())

    def _answer(self, command: str, form: str) -> re.Match[str]:
        text = self._run(command)
        answer = re.fullmatch(form, text)
        if not answer:
            raise TransferError(f'the command "{command}" got the unexpected answer {text!r}; check who publishes at the broker')
        return answer

    def _run(self, command: str, timeout: float | None = None, tries: int = _TRIES) -> str:
        """Runs a command that does no harm if it runs twice. It retries if another station's counter has overtaken it."""
        while True:
            tries -= 1
            try:
                return self._commander.run(command, timeout or self._timeout).text
            except (CommandRefused, CommandUnanswered) as error:
                if error.reason.startswith("there is no such command"):
                    raise TransferError("this client needs flight software 0.2.0 or newer for files; use `obc file`") from error
                if tries == 0 or (isinstance(error, CommandRefused) and not error.reason.startswith(COUNTER_USED)):
                    raise


def _check_target(target: Path, overwrite: bool) -> None:
    if not target.parent.is_dir():
        raise FileNotFoundError(f"the folder {target.parent} does not exist; create it, or give another path")
    if holds_key(target):
        raise FileExistsError(f"{target} holds a key, and a key is never overwritten; give another path")
    if os.path.lexists(target) and not overwrite:
        raise FileExistsError(f"{target} exists; give another path, or overwrite=True to replace it")


def _sha256(file: Path) -> str:
    digest = hashlib.sha256()
    with file.open("rb") as stream:
        while block := stream.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()
