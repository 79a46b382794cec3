import subprocess
import sys
from pathlib import Path

import pytest

import spindle

USER_TESTS = """
def test_anywhere(satellite):
    assert satellite.broker == {broker!r}
    satellite.command("noop")

def test_only_in_simulation(spindle_demo):
    spindle_demo.fault("wheel-seize w2")
"""


def test_the_example_spins_a_wheel(spindle_demo, satellite, child_environment):
    example = Path(__file__).parents[1] / "examples" / "spin_wheel.py"
    output = subprocess.check_output([sys.executable, example, spindle_demo.broker, spindle_demo.id, spindle_demo.key], text=True)
    satellite.command("payload mode IDLE")
    assert float(output.split()[3]) == pytest.approx(50, abs=1)


def test_options_and_variables_point_the_fixture_at_a_flatsat(spindle_demo, pytester, monkeypatch):
    pytester.makepyfile(USER_TESTS.format(broker=spindle_demo.broker))
    monkeypatch.setenv("SPINDLE_KEY", str(spindle_demo.key))
    options = ["-p", "spindle.pytest_plugin", f"--spindle-id={spindle_demo.id}"]
    pytester.runpytest(*options, f"--spindle-broker={spindle_demo.broker}").assert_outcomes(passed=1, skipped=1)
    incomplete = pytester.runpytest(*options)
    incomplete.assert_outcomes(errors=2)
    incomplete.stdout.fnmatch_lines(["*add --spindle-broker*"])


def test_a_demo_that_cannot_start_says_why(tmp_path):
    with pytest.raises(spindle.DemoError, match="set SPINDLE_OBC"):
        spindle.Demo(obc=tmp_path / "obc")
    (tmp_path / "obc").write_text("#!/bin/sh\necho java was not found >&2\nexit 1\n")
    (tmp_path / "obc").chmod(0o700)
    with pytest.raises(spindle.DemoError, match="status 1:\njava was not found"):
        spindle.Demo(obc=tmp_path / "obc")
