import pytest

import spindle


def test_an_event_that_came_before_the_wait_is_found_once(satellite):
    satellite.command("payload mode MANUAL")
    satellite.wait_for("payload.mode", "manual")
    before = satellite.mark()
    satellite.command("payload mode IDLE")
    satellite.wait_for("payload.mode", lambda mode: mode == "IDLE")
    satellite.command("noop")
    with pytest.raises(spindle.WaitTimeout):
        satellite.wait_for_event("payload.mode", timeout=0.05)
    assert satellite.wait_for_event("payload.mode", {"to": "IDLE"}, since=before).data["from"] == "MANUAL"
    with pytest.raises(spindle.WaitTimeout):
        satellite.wait_for_event("payload.mode", since=before, timeout=0.05)


def test_a_fault_of_the_demo_shows_in_telemetry_until_it_is_healed(satellite, spindle_demo):
    spindle_demo.fault("thermometer-bias 100")
    try:
        assert satellite.wait_for("payload.temp_c", lambda celsius: celsius > 80) > 80
    finally:
        spindle_demo.heal("thermometer-bias 100")
    satellite.wait_for("payload.temp_c", lambda celsius: celsius < 80)
    with pytest.raises(spindle.DemoError, match='fault "moth": there is no "moth"'):
        spindle_demo.fault("moth")


def test_a_mistake_in_a_wait_is_an_error_at_once(satellite):
    satellite.read("wheel.w1.speed")
    with pytest.raises(ValueError, match="did you mean wheel.w1.speed"):
        satellite.wait_for("wheel.w1.sped", 0)
    with pytest.raises(ValueError, match="of type float64"):
        satellite.wait_for("wheel.w1.speed", "50")
    with pytest.raises(ValueError, match="there are: from, to"):
        satellite.wait_for_event("payload.mode", {"into": "IDLE"})


def test_only_a_valid_value_in_a_new_live_record_ends_a_wait(mock):
    satellite = mock.connect()
    # The client last heard second 100, and the first wait begins at second 200.
    mock.seconds = 200.0

    def send_records():
        mock.publish("tm/wod", {"epoch": 2, "seconds": 900.0, "values": {"x": 50.1}})
        for offset, value in [(-1, 50.2), (1, None), (2, 51.5), (3, 49.5)]:
            mock.publish("tm/health", {"seconds": mock.seconds + offset, "values": {"x": value}})
        mock.seconds += 100

    mock.on_query = send_records
    assert satellite.wait_for("x", 50, tolerance=1) == 49.5
    assert satellite.wait_for("x", lambda x: x != 0) == 51.5
    assert satellite.read("x") is None
    with pytest.raises(spindle.WaitTimeout, match="x did not reach 7 in 0.5 s; its last value was 49.5"):
        satellite.wait_for("x", 7, timeout=0.5)


def test_old_events_that_arrive_late_do_not_count_and_those_after_a_restart_do(mock):
    def answer(counter, text):
        for epoch, seconds in [(2, 500.0), (3, 99.0), (3, 101.0), (3, 101.0), (4, 0.0)]:
            mock.publish("event", {"epoch": epoch, "seconds": seconds, "severity": "INFO", "name": "e", "data": {}})
        mock.ack(counter, text, "done")

    mock.on_command = answer
    satellite = mock.connect()
    satellite.command("noop")
    events = [satellite.wait_for_event("e"), satellite.wait_for_event("e")]
    assert [(event.epoch, event.seconds) for event in events] == [(3, 101.0), (4, 0.0)]
