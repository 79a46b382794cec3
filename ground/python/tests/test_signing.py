import pytest

import spindle
from spindle._secrets import read_key
from spindle._signing import Signer, check_command

KEY = bytes(range(32))
REPORT = {"nonce": "00000000000000ab", "counter": 10, "tag": "f3b8dc90d1791706"}
QUERY = "counter query 0000000000000001"


def test_a_command_has_the_bytes_of_the_formats_page():
    assert Signer("sat1", KEY).command(1780272000000000, None, "noop") == bytes.fromhex(
        "01 00 00065325e029e000 6e6f6f70 db5a2af91b97f7272451e6eecae6bae4da2feaaf1ecad3827284de37d57c6fdf"
    )


def test_a_report_counts_only_if_it_is_unchanged_and_answers_this_query():
    signer = Signer("sat1", KEY)
    assert signer.verify_report(REPORT, QUERY) == (bytes.fromhex("00000000000000ab"), 10)
    assert signer.verify_report({**REPORT, "counter": 11}, QUERY) is None
    assert signer.verify_report(REPORT, "counter query 0000000000000002") is None


@pytest.mark.parametrize("text", ["", "noop\nnoop", "é" * 488], ids=["empty", "two lines", "976 bytes"])
def test_a_command_is_one_line_that_fits(text):
    with pytest.raises(ValueError, match="the command"):
        check_command(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_key_is_read_however_an_editor_saved_it(key_file, encoding):
    key_file.write_bytes(f" {KEY.hex(' ').upper()}\r\n\r\n".encode(encoding))
    assert read_key(key_file) == KEY


@pytest.mark.parametrize(("content", "cause"), [(KEY.hex()[1:], "63 hex digits"), ("0x" + KEY.hex(), "other than hex")])
def test_the_error_for_a_bad_key_gives_the_cause_and_shows_none_of_it(key_file, content, cause):
    key_file.write_text(content)
    with pytest.raises(spindle.ConfigurationError, match=cause) as error:
        read_key(key_file)
    assert "0a0b0c" not in str(error.value)


def test_a_key_given_in_place_of_its_path_is_not_shown():
    with pytest.raises(spindle.ConfigurationError, match="give the path") as error:
        read_key(KEY.hex())
    assert "0a0b0c" not in str(error.value)
