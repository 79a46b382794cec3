"""The broker's address and credentials, and the MQTT client that uses them."""

from __future__ import annotations

import re
import secrets
import ssl
from dataclasses import dataclass, field
from pathlib import Path

import paho.mqtt.client as mqtt

from ._errors import ConfigurationError
from ._secrets import FilePath, read_password, read_text

_URL = re.compile(r"(tcp|mqtt|ssl|tls|mqtts)://(?:([a-z0-9_.-]{1,253})|\[([0-9a-f:.]{2,45})\])(?::([0-9]{1,5}))?/?", re.I)
_CERTIFICATE = re.compile(r"-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----", re.S)


@dataclass(frozen=True)
class Broker:
    url: str
    ca_file: FilePath | None = None
    cert_file: FilePath | None = None
    cert_key_file: FilePath | None = None
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    password_file: FilePath | None = None

    def address(self) -> tuple[str, int]:
        if "@" in self.url:
            # The address is not quoted, because it may hold a password.
            raise ConfigurationError("a broker address takes no user or password; give username and password_file")
        parts = _URL.fullmatch(self.url)
        if not parts:
            raise ConfigurationError(
                f'"{self.url}" is not a broker address; write tcp://host:port, as in tcp://127.0.0.1:1883, or ssl:// for TLS. '
                "This client cannot use a radio"
            )
        port = int(parts[4] or (8883 if self._secure() else 1883))
        if not 1 <= port <= 0xFFFF:
            raise ConfigurationError(f"broker {self.url} has an impossible port; give 1 to 65535")
        return parts[2] or parts[3], port

    def client(self) -> mqtt.Client:
        """Returns a client with the credentials set. It is not connected yet."""
        name = "python-" + secrets.token_hex(8)
        # paho-mqtt 2 must be told which callbacks it gets, and 1.6 does not know that argument.
        versions = getattr(mqtt, "CallbackAPIVersion", None)
        client = mqtt.Client(versions.VERSION2, client_id=name) if versions else mqtt.Client(client_id=name)
        if self.password is not None and self.password_file is not None:
            raise ConfigurationError("both password and password_file are given; give only one")
        password = self.password if self.password_file is None else read_password(self.password_file)
        if self.username is not None:
            client.username_pw_set(self.username, password)
        elif password is not None:
            raise ConfigurationError("a password is given with no user; give username too")
        if self._secure():
            client.tls_set_context(self._tls())
        elif self.ca_file or self.cert_file or self.cert_key_file:
            raise ConfigurationError(f"certificates are given, but {self.url} has no TLS; write ssl://host:port")
        return client

    def _secure(self) -> bool:
        return self.url.lower().startswith(("ssl:", "tls:", "mqtts:"))

    def _tls(self) -> ssl.SSLContext:
        # This protocol checks the broker's certificate and its host name.
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        if self.ca_file is None:
            context.load_default_certs()
        else:
            certificates = "\n".join(_CERTIFICATE.findall(read_text("CA file", self.ca_file)))
            try:
                context.load_verify_locations(cadata=certificates or "none")
            except (ssl.SSLError, TypeError):
                raise ConfigurationError(f"CA file {self.ca_file} holds no valid certificate; give one in PEM form") from None
        if self.cert_file is not None and self.cert_key_file is not None:
            _load_client_certificate(context, self.cert_file, self.cert_key_file)
        elif self.cert_file is not None or self.cert_key_file is not None:
            raise ConfigurationError("a client certificate needs its private key; give both cert_file and cert_key_file")
        return context


def _load_client_certificate(context: ssl.SSLContext, certificate: FilePath, key: FilePath) -> None:
    # OpenSSL does not say which file is missing, and it would ask for a pass phrase on the terminal.
    read_text("certificate", certificate)
    if "ENCRYPTED" in read_text("private key", key):
        raise ConfigurationError(f"private key {key} has a pass phrase; remove it with: openssl pkey -in {key} -out NEW")
    try:
        context.load_cert_chain(Path(certificate).expanduser(), Path(key).expanduser())
    except ssl.SSLError as error:
        raise ConfigurationError(
            f"certificate {certificate} and private key {key} cannot be used ({error}); give a matching pair as PEM in UTF-8"
        ) from None
