import getpass
import os
import shutil
import socket
import subprocess
import time

import pytest

import spindle
from spindle._broker import Broker
from spindle._connection import Connection


@pytest.fixture(scope="module")
def tls_broker(tmp_path_factory):
    """The settings for a Mosquitto that demands TLS, a client certificate and a password."""
    mosquitto = shutil.which("mosquitto", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if not (mosquitto and shutil.which("openssl")):
        pytest.skip("mosquitto or openssl is not installed")
    folder = tmp_path_factory.mktemp("broker")
    certificate = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem"
    subprocess.run([*certificate.split(), "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"], cwd=folder, check=True)
    subprocess.run(["mosquitto_passwd", "-b", "-c", "users", "ada", "pass wörd"], cwd=folder, check=True)
    (folder / "password").write_text("pass wörd\r\n", encoding="utf-16")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (folder / "conf").write_text(
        f"user {getpass.getuser()}\npassword_file users\nlistener {port} 127.0.0.1\n"
        "cafile cert.pem\ncertfile cert.pem\nkeyfile key.pem\nrequire_certificate true\n"
    )
    with subprocess.Popen([mosquitto, "-c", "conf"], cwd=folder, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert any("running" in line for line in process.stderr)
            files = {"ca_file": "cert.pem", "cert_file": "cert.pem", "cert_key_file": "key.pem", "password_file": "password"}
            yield {
                "broker": f"ssl://127.0.0.1:{port}",
                "username": "ada",
                **{name: folder / file for name, file in files.items()},
            }
        finally:
            process.terminate()


def test_tls_works_with_a_client_certificate_and_a_password(tls_broker, key_file):
    settings = dict(tls_broker)
    spacecraft = Connection(Broker(settings.pop("broker"), **settings), ["unused"], print)
    spacecraft.open(10)
    spacecraft._client.publish("obc/sat1/status", "online", retain=True)
    try:
        with spindle.Satellite(id="sat1", key=key_file, timeout=0.5, **tls_broker) as satellite:
            assert satellite._link.online()
    finally:
        spacecraft.close()


@pytest.mark.parametrize(
    ("change", "error", "cause"),
    [
        ({"ca_file": None}, spindle.LinkError, "not trusted"),
        ({"username": "eve"}, spindle.LinkError, "check the username"),
        ({"cert_key_file": None}, spindle.ConfigurationError, "give both"),
        ({"ca_file": __file__}, spindle.ConfigurationError, "no valid certificate"),
    ],
)
def test_a_wrong_credential_is_named(tls_broker, key_file, change, error, cause):
    with pytest.raises(error, match=cause):
        spindle.Satellite(id="sat1", key=key_file, **{**tls_broker, **change})


def test_a_certificate_must_be_for_the_host(tls_broker, key_file):
    with pytest.raises(spindle.LinkError, match="mismatch"):
        spindle.Satellite(
            id="sat1", key=key_file, **{**tls_broker, "broker": tls_broker["broker"].replace("127.0.0.1", "localhost")}
        )


def test_certificates_are_never_silently_left_unused(tls_broker, key_file):
    with pytest.raises(spindle.ConfigurationError, match="has no TLS"):
        spindle.Satellite(id="sat1", key=key_file, **{**tls_broker, "broker": tls_broker["broker"].replace("ssl", "tcp")})


def test_a_wrong_id_is_found_on_connecting(spindle_demo):
    with pytest.raises(spindle.LinkError, match="sat9 is not online"):
        spindle.Satellite(spindle_demo.broker, "sat9", spindle_demo.key, timeout=0.5)


def test_a_closed_client_says_so_at_once(satellite):
    satellite.close()
    with pytest.raises(spindle.LinkError, match="has been closed"):
        satellite.read("payload.mode")


def test_the_client_reconnects_after_a_break(satellite):
    client = satellite._link.connection._client
    client.reconnect_delay_set(0.3)
    client.socket().shutdown(socket.SHUT_RDWR)
    deadline = time.monotonic() + 5
    while satellite._link.online() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not satellite._link.online()
    assert satellite.command("noop").command == "noop"
