"""Waits for the values of channels."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from numbers import Real
from typing import Any

from ._commands import Commander
from ._errors import WaitTimeout
from ._link import Mark, Message
from ._names import resolve


def equal(value: object, target: object) -> bool:
    """Compares texts in any letter case, as the spacecraft reads names."""
    if isinstance(value, str) and isinstance(target, str):
        return value.casefold() == target.casefold()
    return bool(value == target)


def read(commander: Commander, channel: str, timeout: float) -> Any:
    channel = resolve("channel", channel, commander.link.declared("channels"))
    return _await(commander, channel, lambda _value: True, "did not arrive", timeout)


def wait_for(commander: Commander, channel: str, target: Any, tolerance: float | None, timeout: float) -> Any:
    channels = commander.link.declared("channels")
    channel = resolve("channel", channel, channels)
    _check(channel, channels.get(channel, {}).get("type"), target, tolerance)

    def satisfied(value: Any) -> bool:
        if value is None:
            return False
        if callable(target):
            return bool(target(value))
        if tolerance is not None:
            return isinstance(value, Real) and bool(abs(value - target) <= tolerance)
        return equal(value, target)

    goal = "meet the condition" if callable(target) else f"reach {target!r}"
    return _await(commander, channel, satisfied, f"did not {goal}" + (f" +/- {tolerance}" if tolerance else ""), timeout)


def _check(channel: str, type: object, target: Any, tolerance: float | None) -> None:
    if target is None:
        raise ValueError(f"the target for {channel} is None, which no valid value equals; give a value or a function")
    if tolerance is not None and not (isinstance(target, Real) and tolerance >= 0):
        raise ValueError(f"the tolerance for {channel} cannot be used; give 0 or more, with a number as the target")
    if type == "text" and isinstance(target, Real) or type in ("float64", "int64", "boolean") and isinstance(target, str):
        raise ValueError(f"{channel} is of type {type}, so it can never be {target!r}; give a target of that type")


def _await(commander: Commander, channel: str, satisfied: Callable[[Any], bool], failure: str, timeout: float) -> Any:
    deadline = time.monotonic() + timeout
    last = "no new record held that channel"
    with commander.link.inbox("tm/") as records:
        mark = commander.mark(timeout)
        while record := records.next(deadline):
            if channel in record.values and _made_after(record, mark):
                value = record.values[channel]
                if isinstance(value, float) and not math.isfinite(value):
                    value = None
                if satisfied(value):
                    return value
                last = f"its last value was {'invalid' if value is None else repr(value)}"
    problem = commander.link.problem()
    raise WaitTimeout(f"{channel} {failure} in {timeout:g} s; {last}" + (f"; {problem}" if problem else ""))


def _made_after(record: Message, mark: Mark) -> bool:
    """An answer overtakes telemetry on the link, so the order of arrival counts only across a restart."""
    if mark.stamp and record.stamp and record.stamp[0] == mark.stamp[0]:
        return record.stamp > mark.stamp
    return record.number > mark.number
