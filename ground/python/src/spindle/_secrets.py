"""Reads keys, passwords and certificates. No error message shows their content."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Union

from ._errors import ConfigurationError

FilePath = Union[str, "os.PathLike[str]"]

_KEY_CURE = "; copy the spacecraft's key there, or make a new one with: obc keygen FILE"
# Hex digits are ASCII, so UTF-8 and UTF-16 read alike without byte-order marks and zero bytes.
_PADDING = re.compile(rb"^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)|[\s\x00]")
_KEY = re.compile(rb"[0-9a-fA-F]{64}")
_ROTATION_NOTE = re.compile(rb"\s*1 [0-9a-f]{16} [0-9a-f]{32}\s*")


def read_key(file: FilePath) -> bytes:
    """Returns the 32 bytes of a command key."""
    if _KEY.fullmatch(os.fsencode(file).strip()) and not os.path.exists(file):
        raise ConfigurationError("the command key was given as hex digits; give the path of the file that holds them")
    digits = _PADDING.sub(b"", _read("command key", file, 4096, _KEY_CURE))
    if re.search(rb"[^0-9a-fA-F]", digits):
        raise ConfigurationError(f"command key {file} holds something other than hex digits{_KEY_CURE}")
    if len(digits) != 64:
        raise ConfigurationError(f"command key {file} has {len(digits)} hex digits, not 64{_KEY_CURE}")
    return bytes.fromhex(digits.decode())


def read_text(what: str, file: FilePath) -> str:
    """Reads UTF-8 or UTF-16, with or without a byte-order mark."""
    content = _read(what, file, 1 << 20, "; check the path")
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8").replace("\ufeff", "")
    except UnicodeDecodeError:
        raise ConfigurationError(f"{what} {file} is not text; save it as UTF-8, and a certificate or key as PEM") from None


def read_password(file: FilePath) -> str:
    lines = read_text("password file", file).strip().splitlines()
    if len(lines) != 1:
        problem = "has several lines" if lines else "is empty"
        raise ConfigurationError(f"password file {file} {problem}; it must hold the password alone")
    return lines[0]


def holds_key(file: Path) -> bool:
    """Returns whether a file is a command key, the note of a key rotation, or a PEM private key."""
    if not file.is_file():
        return False
    with file.open("rb") as stream:
        content = stream.read(1 << 16)
    return bool(_KEY.fullmatch(_PADDING.sub(b"", content)) or _ROTATION_NOTE.fullmatch(content) or b"PRIVATE KEY-----" in content)


def _read(what: str, file: FilePath, most_bytes: int, cure: str) -> bytes:
    path = Path(file).expanduser()
    try:
        if not path.is_file():
            raise ConfigurationError(f"{what} {file} {'is not a file' if path.exists() else 'does not exist'}{cure}")
        with path.open("rb") as stream:
            content = stream.read(most_bytes + 1)
    except OSError as error:
        raise ConfigurationError(f"{what} {file} cannot be read ({error.strerror}); check its owner and permissions") from None
    if len(content) > most_bytes:
        raise ConfigurationError(f"{what} {file} is too large, at over {most_bytes} bytes{cure}")
    return content
