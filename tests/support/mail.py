"""A mail server on loopback. In a test:

from tests.support.mail import mailbox  # noqa: F401

mailbox.configure(lab)
...
[letter] = mailbox.drain(lab)
letter.to, letter.subject, letter.text, letter.path("/shared/")
"""

import re
import socket
import ssl
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email import message_from_bytes, policy
from functools import cache
from ipaddress import ip_address
from urllib.parse import urlsplit

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from sqlmodel import col, update

from menisco.core import clock
from menisco.portal.mail import background
from menisco.portal.mail.models import Mail
from tests.support.lab import ok

HOST = "127.0.0.1"
USERNAME, PASSWORD = "laboratory", "senha de aferição"
SENDER = "lab@example.org"

step = background.step


@cache
def certificate(address):
    """A self-signed certificate and its key, as PEM."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test mail server")])
    made = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=1))
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address(address))]), False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return made.public_bytes(pem).decode(), secret.decode()


@dataclass
class Letter:
    recipients: list[str]
    raw: bytes
    encrypted: bool

    def __post_init__(self):
        self.message = message_from_bytes(self.raw, policy=policy.default)
        [self.to], self.subject = self.recipients, str(self.message["Subject"])
        self.text, self.html = (
            self.message.get_body([kind]).get_content().replace("\r\n", "\n")
            for kind in ("plain", "html")
        )

    def path(self, containing):
        """The path of its one link that holds these characters."""
        [url] = [url for url in re.findall(r"https?://\S+", self.text) if containing in url]
        return urlsplit(url).path


class Mailbox:
    """`replies` maps an address to the server's refusal of it."""

    def __init__(self, folder):
        self.folder, self.letters, self.sign_ins, self.replies = folder, [], [], {}
        self.reply_to_data, self.controller = None, None
        with socket.create_server((HOST, 0)) as free:
            self.port = free.getsockname()[1]

    def start(self, security="starttls", certified_for=HOST, **options):
        self.stop()
        path = self.folder / "mail-server.pem"
        path.write_text("".join(certificate(certified_for)))
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(path)
        self.controller = Controller(
            self,
            HOST,
            self.port,
            ready_timeout=30,
            server_hostname="mail.example.org",
            ssl_context=context if security == "tls" else None,
            tls_context=context if security == "starttls" else None,
            auth_require_tls=security == "starttls",
            authenticator=self._authenticate,
            **options,
        )
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
        self.controller = None

    def _authenticate(self, _server, _session, _envelope, _mechanism, given):
        self.sign_ins.append((given.login.decode(), given.password.decode()))
        return AuthResult(success=self.sign_ins[-1] == (USERNAME, PASSWORD), handled=False)

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, _session, envelope):
        encrypted = server.transport.get_extra_info("ssl_object") is not None
        letter = Letter(envelope.rcpt_tos, envelope.content, encrypted)
        if self.reply_to_data:
            return self.reply_to_data(letter)
        self.letters.append(letter)
        return "250 OK"

    def settings(self, **changes):
        return {
            "host": HOST,
            "port": self.port,
            "security": "starttls",
            "username": USERNAME,
            "password": PASSWORD,
            "trusted_certificate": certificate(HOST)[0],
            "sender": SENDER,
        } | changes

    def try_configure(self, lab, **changes):
        return lab.admin.put("/mail/server", self.settings(**changes), headers={"If-Match": "*"})

    def configure(self, lab, **changes):
        return ok(self.try_configure(lab, **changes))

    def due(self, lab):
        """Send what is due by the program's clock. Returns the letters that arrived."""
        before = len(self.letters)
        while step(lab.database):
            pass
        return self.letters[before:]

    def drain(self, lab):
        """As `due`, but with no quiet time. An order's message still waits for the whole order."""
        before = len(self.letters)
        self.due(lab)
        with lab.database.writing() as db:
            untried = col(Mail.due_at).is_not(None), col(Mail.failures) == 0
            db.exec(update(Mail).where(*untried).values(due_at=clock.now()))
        self.due(lab)
        return self.letters[before:]


@pytest.fixture
def mailbox(tmp_path, monkeypatch):
    """A running server. Mail leaves only when the test asks, by `due` or `drain`."""
    monkeypatch.setattr(background, "step", lambda database: 0)
    served = Mailbox(tmp_path)
    served.start()
    yield served
    served.stop()
