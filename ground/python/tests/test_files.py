import hashlib
import random

import pytest

import spindle
from spindle._link import Link


@pytest.fixture
def source(tmp_path, request):
    file = tmp_path / f"{hashlib.sha256(request.node.name.encode()).hexdigest()[:8]}.bin"
    file.write_bytes(random.Random(1).randbytes(40_000))
    return file


@pytest.mark.parametrize(("size", "link_format"), [(0, "json"), (40_000, "json"), (5000, "mixed")])
def test_a_file_goes_up_and_comes_down_unchanged(satellite, spindle_demo, source, tmp_path, monkeypatch, size, link_format):
    monkeypatch.setattr(Link, "format", lambda _link: link_format)
    content = source.read_bytes()[:size]
    source.write_bytes(content)
    assert satellite.upload(source) == hashlib.sha256(content).hexdigest()
    assert (spindle_demo.state / "files" / source.name).read_bytes() == content
    assert satellite.download(source.name, tmp_path / "copy").read_bytes() == content


def test_a_lost_chunk_and_a_damaged_piece_are_sent_again(request, source, tmp_path, monkeypatch):
    publish, deliver, counts = Link.publish, Link._deliver, {"chunk": 0, "piece": 0}

    def lose_third_chunk(link, topic, payload):
        counts["chunk"] += topic == "chunk"
        if (topic, counts["chunk"]) != ("chunk", 3):
            publish(link, topic, payload)

    def damage_tenth_piece(link, topic, payload, retained):
        counts["piece"] += topic.endswith("/piece")
        damaged = topic.endswith("/piece") and counts["piece"] == 10
        deliver(link, topic, payload[:9] + b"oops" + payload[13:] if damaged else payload, retained)

    monkeypatch.setattr(Link, "publish", lose_third_chunk)
    monkeypatch.setattr(Link, "_deliver", damage_tenth_piece)
    satellite = request.getfixturevalue("satellite")
    satellite.upload(source)
    assert satellite.download(source.name, tmp_path / "copy").read_bytes() == source.read_bytes()
    assert counts["chunk"] > 40 and counts["piece"] == 11


def test_nothing_is_overwritten_unasked_and_a_key_never(satellite, source, key_file):
    source.write_text("first")
    satellite.upload(source)
    source.write_text("second")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        satellite.upload(source)
    with pytest.raises(FileExistsError, match="overwrite=True"):
        satellite.download(source.name, source.parent)
    assert source.read_text() == "second"
    with pytest.raises(FileNotFoundError, match="folder .*absent does not exist"):
        satellite.download(source.name, f"{source.parent}/absent/")
    with pytest.raises(FileExistsError, match="holds a key"):
        satellite.download(source.name, key_file, overwrite=True)
    satellite.upload(source, overwrite=True)
    source.write_text("third")
    assert satellite.download(source.name, source, overwrite=True).read_text() == "second"


def test_a_download_resumes_and_a_wrong_sha256_leaves_no_file(satellite, source, tmp_path):
    source.write_text("abcdef")
    part = tmp_path / f"copy.{satellite.upload(source)[:8]}.part"
    part.write_text("abX")
    with pytest.raises(spindle.TransferError, match="SHA-256"):
        satellite.download(source.name, tmp_path / "copy")
    assert not list(tmp_path.glob("copy*"))
    part.write_text("abc")
    assert satellite.download(source.name, tmp_path / "copy").read_text() == "abcdef"
