"""Fixtures that run the same test against a simulated satellite or a flatsat. pytest loads this module by itself."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

import pytest

from ._demo import Demo
from ._satellite import Satellite

_FLATSAT = {
    "broker": ("URL", "Tests the flatsat at this broker, in place of a simulated satellite."),
    "id": ("ID", "The flatsat's spacecraft id."),
    "key": ("FILE", "The flatsat's command key."),
    "ca_file": ("FILE", "The PEM certificates that the broker's certificate is checked against."),
    "cert_file": ("FILE", "This client's PEM certificate."),
    "cert_key_file": ("FILE", "That certificate's PEM private key."),
    "username": ("NAME", "The user name at the broker."),
    "password_file": ("FILE", "A file that holds the user's password."),
}
_DEMO = {
    "obc": ("FILE", "The obc program that runs the simulated satellite. By default it is found on the PATH."),
    "config": ("FILE", "The simulated satellite's configuration."),
    "speed": ("X", "Simulated seconds for each real one, 20 by default."),
}


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("spindle", "Spindle satellite")
    for name, (label, meaning) in {**_FLATSAT, **_DEMO}.items():
        group.addoption(_flag(name), metavar=label, help=f"{meaning} The variable SPINDLE_{name.upper()} does the same.")
    group.addoption(
        "--spindle-set",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="Overrides a configuration key of the simulated satellite. It may be given several times.",
    )


def pytest_report_header(config: pytest.Config) -> list[str]:
    flatsat = _options(config, _FLATSAT)
    return [f"spindle: testing the flatsat {flatsat.get('id', '')}"] if "broker" in flatsat else []


@pytest.fixture(scope="session")
def spindle_demo(pytestconfig: pytest.Config) -> Iterator[Demo]:
    """The simulated satellite, which all tests of a run share. A test that asks for it is skipped on a flatsat."""
    if _flatsat(pytestconfig):
        pytest.skip("this test needs the simulated satellite, and a flatsat is being tested")
    options = _options(pytestconfig, _DEMO)
    # As on a bench, no payload mode starts until a test commands one.
    with Demo(**options, settings=["payload.autostart=false", *pytestconfig.getoption("spindle_set")]) as demo:
        # On a busy machine, the flight software needs longer to come online than a test's connection waits.
        demo.connect(timeout=60).close()
        yield demo


@pytest.fixture
def satellite(request: pytest.FixtureRequest) -> Iterator[Satellite]:
    """A new connection to the flatsat if one is given, and otherwise to the simulated satellite."""
    flatsat = _flatsat(request.config)
    with Satellite(**flatsat) if flatsat else request.getfixturevalue("spindle_demo").connect() as connected:
        yield connected


def _flatsat(config: pytest.Config) -> dict[str, Any]:
    """An incomplete set of options is an error, so that a run meant for hardware never passes on the simulator."""
    options = _options(config, _FLATSAT)
    missing = [f"{_flag(name)} (or SPINDLE_{name.upper()})" for name in ("broker", "id", "key") if name not in options]
    if options and missing:
        pytest.fail(f"some options of a flatsat are given, but not all; add {' and '.join(missing)}", pytrace=False)
    return options


def _options(config: pytest.Config, table: dict[str, tuple[str, str]]) -> dict[str, Any]:
    values = {name: config.getoption(f"spindle_{name}") or os.environ.get(f"SPINDLE_{name.upper()}") for name in table}
    return {name: value for name, value in values.items() if value}


def _flag(name: str) -> str:
    return "--spindle-" + name.replace("_", "-")
