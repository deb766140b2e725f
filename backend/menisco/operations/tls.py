"""The certificate and key with which `menisco serve` speaks HTTPS itself."""

import ssl
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

from cryptography import x509

from menisco.core import clock
from menisco.core.errors import Cause, Refusal

EXPIRY_NOTICE = timedelta(days=14)


@dataclass(frozen=True)
class Tls:
    certificate_file: Path
    key_file: Path
    certificate: x509.Certificate

    @classmethod
    def read(cls, certificate_file: Path | None, key_file: Path | None) -> "Tls | None":
        """None for plain HTTP. With no `key_file`, the certificate's file holds the key."""
        if certificate_file is None:
            if key_file:
                raise Refusal("tls-certificate-needed", "--tls-certificate")
            return None
        key_file = key_file or certificate_file
        try:
            chain = x509.load_pem_x509_certificates(_content(certificate_file, "--tls-certificate"))
        except ValueError:
            raise Refusal("tls-not-a-certificate", "--tls-certificate") from None
        if b"PRIVATE KEY-----" not in _content(key_file, "--tls-key"):
            raise Refusal("tls-not-a-key", "--tls-key", path=str(key_file))
        try:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate_file, key_file, _refuse_password)
        except ssl.SSLError as error:
            raise Refusal("tls-key-unfit", "--tls-key", reason=error.reason or "PEM") from None
        return cls(certificate_file, key_file, chain[0])

    def warnings(self, public_url: str) -> Iterator[Cause]:
        """What will make a browser refuse it."""
        until, address = self.certificate.not_valid_after_utc, urlsplit(public_url)
        if until < clock.now() + EXPIRY_NOTICE:
            yield Cause("tls-expiring", None, {"day": until.date()})
        if address.scheme != "https":
            yield Cause("tls-address-http", None, {"url": public_url})
        elif not self._names(address.hostname or ""):
            yield Cause("tls-other-name", None, {"host": address.hostname})

    def _names(self, host: str) -> bool:
        """Browsers read only the alternative names, where * stands for one label (RFC 9525 6.3)."""
        try:
            names = self.certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName)
        except x509.ExtensionNotFound:
            return False
        try:
            return ip_address(host) in names.value.get_values_for_type(x509.IPAddress)
        except ValueError:
            listed = {name.lower() for name in names.value.get_values_for_type(x509.DNSName)}
            return bool(listed & {host, f"*.{host.partition('.')[2]}"})


def _content(path: Path, flag: str) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Refusal("tls-unreadable", flag, path=str(path), reason=error.strerror) from None


def _refuse_password() -> str:
    """OpenSSL would ask for it at the terminal, where a service has nobody to answer."""
    raise Refusal("tls-key-encrypted", "--tls-key")
