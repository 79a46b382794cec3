import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import spindle


def test_a_result_has_the_spacecrafts_answer(satellite):
    assert "20" in satellite.command("param get", "telemetry.stored_per_s").text


def test_refused_and_failed_are_different_errors(satellite):
    with pytest.raises(spindle.CommandRefused, match='"make tea" was refused: there is no such command'):
        satellite.command("make tea")
    with pytest.raises(spindle.CommandFailed, match="there is no file absent"):
        satellite.command("file info absent")


def test_a_client_with_a_slow_clock_goes_on_after_obc_cmd(satellite, spindle_demo, monkeypatch):
    monkeypatch.setattr("spindle._commands._clock_micros", lambda: 1)
    first = satellite.command("noop")
    link = ["--broker", spindle_demo.broker, "--id", spindle_demo.id, "--key", spindle_demo.key]
    subprocess.run([os.environ["SPINDLE_OBC"], "cmd", *link, "noop"], check=True)
    assert satellite.command("noop").counter > first.counter + 1000


def test_several_threads_can_command_at_once(satellite):
    with ThreadPoolExecutor(4) as pool:
        assert len({result.counter for result in pool.map(satellite.command, ["noop"] * 8)}) == 8


def test_commands_run_while_the_spacecraft_demands_its_nonce(satellite, spindle_demo):
    # A folder in the place of the record's next copy makes each write of the counter fail.
    obstacle = spindle_demo.state / "command-counter.new"
    (obstacle / "content").mkdir(parents=True)
    try:
        satellite.command("noop")
        assert satellite.wait_for("command.nonce_required", True)
        assert satellite.command("noop").command == "noop"
    finally:
        shutil.rmtree(obstacle)
    satellite.wait_for("command.nonce_required", False)


@pytest.mark.parametrize(
    ("answers", "error", "cause"),
    [
        ([], spindle.CommandUnanswered, "may or may not have run"),
        ([("accepted", None)], spindle.CommandUnanswered, "may still be running"),
        ([("refused", "counter used: 1")], spindle.CommandRefused, "counter used"),
    ],
)
def test_a_command_with_no_result_is_never_signed_again(mock, answers, error, cause):
    mock.on_command = lambda counter, text: [mock.ack(counter, text, *answer) for answer in answers]
    with pytest.raises(error, match=cause):
        mock.connect().command("noop", timeout=0.5)
    assert mock.commands.qsize() == 1


def test_neither_a_second_deliverys_refusal_nor_another_stations_answer_ends_a_command(mock):
    def answer(counter, text):
        mock.publish("ack", b"[not json")
        mock.ack(counter + 1, text, "failed", "another station's")
        mock.ack(counter, None, "refused", "counter used: a second delivery")
        mock.ack(counter, text, "done", "ours")

    mock.on_command = answer
    assert mock.connect().command("noop").text == "ours"


@pytest.mark.parametrize(("lead_days", "followed"), [(6, True), (8, False)])
def test_with_no_report_health_gives_the_nonce_and_a_counter_under_a_week_ahead(mock, monkeypatch, lead_days, followed):
    monkeypatch.setattr("spindle._commands._clock_micros", lambda: 1000)
    satellite = mock.connect()
    reported = lead_days * 86_400 * 10**6
    mock.answers_queries = False
    mock.on_query = lambda: mock.publish("tm/health", {"values": {"command.nonce": "cd" * 8, "command.counter": reported}})
    satellite.command("noop", timeout=1)
    counter, nonce, _ = mock.commands.get()
    assert (counter > reported, nonce) == (followed, "cd" * 8)


def test_a_compact_link_with_no_ground_station_is_an_error_and_nothing_is_sent(mock, key_file):
    mock.publish("link", {"format": "compact", "bit_s": 1e6, "round_trip_s": 0.001}, retain=True)
    satellite = mock.connect()
    mock.answers_queries = False
    with pytest.raises(spindle.LinkError, match="was not sent.*compact format.*obc ground"):
        satellite.command("noop", timeout=0.2)
    with pytest.raises(spindle.LinkError, match="compact format; use `obc file"):
        satellite.upload(key_file)
    assert mock.commands.empty()
