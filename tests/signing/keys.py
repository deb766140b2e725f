"""Throwaway keys, and `pdfsig`'s opinion of a signature."""

import base64
import inspect
import subprocess
from datetime import timedelta
from functools import cache

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from menisco.core import clock

PASSWORD = " senha da chave ç "
USAGES = list(inspect.signature(x509.KeyUsage).parameters)


@cache
def rsa_key(bits=2048):
    return rsa.generate_private_key(65537, bits)


def certificate_for(key, name, *, days=(-1, 365), usage="digital_signature", issuer=None):
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_key, issuer_name = issuer or (key, subject)
    start, end = (clock.now() + timedelta(days=day) for day in days)
    return (
        x509.CertificateBuilder(
            issuer_name, subject, key.public_key(), x509.random_serial_number(), start, end
        )
        .add_extension(x509.KeyUsage(**{one: one == usage for one in USAGES}), critical=True)
        .sign(issuer_key, hashes.SHA256())
    )


def bundle(key, certificate, chain=None):
    encryption = (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(10)
        .build(PASSWORD.encode())
    )
    return pkcs12.serialize_key_and_certificates(None, key, certificate, chain, encryption)


def key_file(name="Laboratory key", key=None, **options):
    key = key or rsa_key()
    return bundle(key, certificate_for(key, name, **options))


def issued_by_an_authority(name):
    """An elliptic-curve key with its chain."""
    root = certificate_for(rsa_key(), "Test authority", usage="key_cert_sign")
    key = ec.generate_private_key(ec.SECP256R1())
    return bundle(key, certificate_for(key, name, issuer=(rsa_key(), root.subject)), [root])


def upload(file=None, **fields):
    return {"file": base64.b64encode(file or key_file()).decode(), "password": PASSWORD} | fields


def pdfsig(pdf, folder):
    (folder / "signed.pdf").write_bytes(pdf)
    command = ["pdfsig", "-nocert", folder / "signed.pdf"]
    return subprocess.run(command, capture_output=True, text=True).stdout


def assert_signed_by(name, pdf, folder):
    report = pdfsig(pdf, folder)
    for line in (
        f"Common Name: {name}\n",
        "ETSI.CAdES.detached",
        "Total document signed",
        "Signature is Valid",
    ):
        assert line in report
