"""A client for a satellite that runs the Spindle flight software. Start with `Satellite`."""

from ._archive import read_archive
from ._commands import Result
from ._demo import Demo
from ._errors import (
    ArchiveError,
    CommandError,
    CommandFailed,
    CommandRefused,
    CommandUnanswered,
    ConfigurationError,
    DemoError,
    LinkError,
    SpindleError,
    TransferError,
    WaitTimeout,
)
from ._events import Event
from ._link import Mark
from ._satellite import Satellite

__version__ = "0.2.0"

__all__ = [
    "ArchiveError",
    "CommandError",
    "CommandFailed",
    "CommandRefused",
    "CommandUnanswered",
    "ConfigurationError",
    "Demo",
    "DemoError",
    "Event",
    "LinkError",
    "Mark",
    "Result",
    "Satellite",
    "SpindleError",
    "TransferError",
    "WaitTimeout",
    "read_archive",
]
