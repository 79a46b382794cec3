"""The errors of this package."""


class SpindleError(Exception):
    """The base class of the errors below."""


class ConfigurationError(SpindleError, ValueError):
    """A broker address, id, key, certificate or password cannot be used."""


class LinkError(SpindleError, ConnectionError):
    """The broker or the spacecraft cannot be reached. A command that raises this was not sent."""


class CommandError(SpindleError):
    """A command was sent, and did not end as done."""

    _outcome = "was not done"

    def __init__(self, command: str, reason: str) -> None:
        super().__init__(command, reason)
        self.command = command
        self.reason = reason

    def __str__(self) -> str:
        return f'the command "{self.command}" {self._outcome}: {self.reason}'


class CommandRefused(CommandError):
    """The spacecraft did not run the command."""

    _outcome = "was refused"


class CommandFailed(CommandError):
    """The spacecraft accepted the command, and could not complete it."""

    _outcome = "failed"


class CommandUnanswered(CommandError):
    """No result came in time. The command may or may not have run."""

    _outcome = "is unanswered"


class WaitTimeout(SpindleError, TimeoutError):
    """The value or the event did not come in time."""


class TransferError(SpindleError):
    """A file transfer stopped making progress, or its SHA-256 was wrong."""


class ArchiveError(SpindleError):
    """A ground station's archive cannot be read."""


class DemoError(SpindleError):
    """The simulated satellite did not start, or refused a fault."""
