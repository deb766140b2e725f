"""The example laboratory's signing key. It is self-signed, so no PDF reader will trust it."""

import secrets
from datetime import timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from menisco.calibrations.signing import service
from menisco.core import clock
from menisco.demo.example import Example

ORDER = 10
NAME = "Laboratório Exemplo (chave de demonstração)"


def fill(example: Example) -> None:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, NAME)])
    unused = ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign")
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        encipher_only=False,
        decipher_only=False,
        **dict.fromkeys(unused, False),
    )
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(clock.now() - timedelta(days=1))
        .not_valid_after(clock.now() + timedelta(days=3650))
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    password = secrets.token_urlsafe()
    encryption = serialization.BestAvailableEncryption(password.encode())
    file = pkcs12.serialize_key_and_certificates(None, key, certificate, None, encryption)
    with example.acting("admin") as db:
        service.install(db, file, password)
