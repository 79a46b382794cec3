"""Checks a name against those that exist, so that a misspelling is an error and not a timeout."""

from __future__ import annotations

import difflib
from collections.abc import Collection


def resolve(kind: str, name: str, known: Collection[str]) -> str:
    """Returns the name as it is declared. If no names are known, it returns the name as given."""
    if not known or name in known:
        return name
    for each in known:
        if each.casefold() == name.casefold():
            return each
    close = difflib.get_close_matches(name, known)
    if len(known) <= 12:
        cure = "there are: " + ", ".join(known)
    else:
        cure = f"did you mean {' or '.join(close)}?" if close else "`obc dictionary` lists the names"
    raise ValueError(f'there is no {kind} "{name}"; {cure}')
