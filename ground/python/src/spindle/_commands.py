"""Sends commands. It asks for the counter first and signs once, so no false refusal can make a command run twice."""

from __future__ import annotations

import re
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from ._errors import CommandFailed, CommandRefused, CommandUnanswered, LinkError
from ._link import Inbox, Link, Mark
from ._signing import Signer, check_command, parse_hex64

COUNTER_USED = "counter used: "

_HEALTH_SECONDS = 5
# Health records are not signed, so a false one must not be able to use up the counters.
_MOST_UNSIGNED_LEAD_MICROS = 7 * 86_400 * 10**6
# This client's own commands may still be on their way, and then lead the report by less than this.
_MOST_OWN_LEAD = 1 << 32
# With a random step, two stations that go on from the same report seldom pick the same counter.
_MOST_STEP = 1000


@dataclass(frozen=True)
class Result:
    """The result of a command that was done."""

    command: str
    text: str
    """What the spacecraft answered, such as the value for `param get`. It may be empty."""
    counter: int
    epoch: int
    seconds: float


@dataclass(frozen=True)
class _Report:
    nonce: bytes | None
    counter: int
    mark: Mark


class Commander:
    def __init__(self, link: Link, signer: Callable[[], Signer]) -> None:
        self.link = link
        self.signer = signer
        self._sending = threading.Lock()
        self._last_counter = 0

    def mark(self, timeout: float) -> Mark:
        """Returns the present moment. The answer to a counter query gives the spacecraft's own time for it."""
        before = self.link.latest
        if not self.link.online():
            return before
        try:
            report = self._query(self.signer(), "", time.monotonic() + min(timeout, 1 + 2 * self.link.lag()))
        except LinkError:
            return before
        return report.mark if report else before

    def run(self, text: str, timeout: float, on_send: Callable[[Mark], None] = lambda _mark: None) -> Result:
        check_command(text)
        signer = self.signer()
        timeout += 2 * self.link.lag()
        began = time.monotonic()
        self.link.await_online(began + timeout)
        with self.link.inbox("ack") as acks:
            # Counters must reach the spacecraft in rising order, even from several threads.
            with self._sending:
                began = time.monotonic()
                report = self._prepare(signer, text, began + timeout / 2)
                counter = self._next_counter(report.counter)
                on_send(report.mark)
                self.link.publish("cmd", signer.command(counter, report.nonce, text))
            return self._await_result(acks, counter, text, began + timeout, timeout)

    def _prepare(self, signer: Signer, text: str, deadline: float) -> _Report:
        """Gets the nonce and the counter from a signed report, or else from a health record."""
        before = self.link.latest
        report = self._query(signer, text, deadline, lambda: self._from_health(before) is not None)
        if report is None and self.link.format() == "compact" and self._from_health(before) is None:
            raise LinkError(f'the command "{text}" was not sent: {self.link.problem()}')
        return report or self._from_health(before) or _Report(None, 0, before)

    def _query(
        self, signer: Signer, command: str, deadline: float, can_do_without: Callable[[], bool] = lambda: False
    ) -> _Report | None:
        query = "counter query " + _challenge()
        if re.fullmatch(r"\s*transmit\s+enable\s*", command, re.I):
            # A spacecraft whose transmitter is inhibited answers only a query that names this command.
            query += " for transmit enable"
        with self.link.inbox("report") as inbox:
            self.link.publish("query", signer.command(0, None, query))
            overdue = time.monotonic() + 1 + 2 * self.link.lag()
            while (now := time.monotonic()) < deadline and not (now >= overdue and can_do_without()):
                message = inbox.next(min(deadline, now + 0.1))
                if message and (verified := signer.verify_report(message.json.get("report"), query)):
                    return _Report(*verified, Mark(message.number, message.stamp))
        return None

    def _from_health(self, mark: Mark) -> _Report | None:
        health = self.link.health
        if health is None or time.monotonic() - health.arrived > _HEALTH_SECONDS + self.link.lag():
            return None
        counter = health.values.get("command.counter")
        credible = isinstance(counter, int) and 0 <= counter < _clock_micros() + _MOST_UNSIGNED_LEAD_MICROS
        return _Report(parse_hex64(health.values.get("command.nonce")), counter if counter and credible else 0, mark)

    def _next_counter(self, reported: int) -> int:
        floor = self._last_counter if 0 <= self._last_counter - reported < _MOST_OWN_LEAD else reported
        clock = _clock_micros()
        self._last_counter = clock if clock > floor else floor + 1 + secrets.randbelow(_MOST_STEP)
        return self._last_counter

    def _await_result(self, acks: Inbox, counter: int, text: str, deadline: float, timeout: float) -> Result:
        accepted = False
        refusal: str | None = None
        while message := acks.next(deadline):
            ack = message.json
            if ack.get("counter") != counter or ack.get("command") not in (None, text) or message.stamp is None:
                continue
            status, reason = ack.get("status"), str(ack.get("reason") or "")
            if status == "done":
                return Result(text, reason, counter, *message.stamp)
            if status == "failed":
                raise CommandFailed(text, _printable(reason))
            if status == "accepted":
                accepted = True
            elif status == "refused" and not accepted:
                refusal = _printable(reason)
                # The refusal of a second delivery can overtake the answers to the first.
                if not reason.startswith((COUNTER_USED, "nonce required: ")):
                    break
        if accepted:
            raise CommandUnanswered(text, f"it was accepted, and may still be running after {timeout:g} s; give a longer timeout")
        if refusal is not None:
            raise CommandRefused(text, refusal)
        cause = self.link.problem() or "check the telemetry before you send it again"
        raise CommandUnanswered(text, f"{self.link.id} gave no answer in {timeout:g} s, so it may or may not have run; {cause}")


def _challenge() -> str:
    """Returns hex digits that no earlier query had, so that no old report can answer this one."""
    return secrets.token_hex(8)


def _clock_micros() -> int:
    return time.time_ns() // 1000


def _printable(text: str) -> str:
    """Answers are not signed, and must not be able to control a terminal."""
    return re.sub("[\x00-\x1f\x7f-\x9f]", " ", text)
