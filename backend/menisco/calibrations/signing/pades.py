"""PAdES signatures: baseline B-B, or B-T with a time stamp (ETSI EN 319 142-1)."""

from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from typing import Any

import httpx
from asn1crypto import cms
from asn1crypto.x509 import Certificate
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, Signer

from menisco.calibrations.signing.keys import Identity
from menisco.calibrations.signing.time_stamps import Authority

TIME_STAMP_WAIT_S = 10
SIGNATURE_BYTES = 4096
TIME_STAMP_BYTES = 16384


def sign(pdf: bytes, identity: Identity, time_stamp_url: httpx.URL | None = None) -> bytes:
    """Append an invisible signature over the whole file, which stays PDF/A."""
    signer = _Signer(identity)
    metadata = PdfSignatureMetadata(
        field_name="Signature", md_algorithm="sha256", subfilter=SigSeedSubFilter.PADES
    )
    authority = Authority(time_stamp_url, TIME_STAMP_WAIT_S) if time_stamp_url else None
    # Left to size the room itself, pyHanko would sign twice and ask for two time stamps.
    room = SIGNATURE_BYTES + signer.certificate_bytes + (TIME_STAMP_BYTES if authority else 0)
    signing = PdfSigner(metadata, signer, timestamper=authority)
    writer = _Writer(BytesIO(pdf))
    # pyHanko starts an event loop, which it cannot do in a thread that already runs one.
    with ThreadPoolExecutor(1) as thread:
        signed = thread.submit(signing.sign_pdf, writer, bytes_reserved=2 * room).result()
    return bytes(signed.getvalue())


class _Writer(IncrementalPdfFileWriter):
    def _update_meta(self) -> None:
        """Leave the PDF/A metadata as it is: pyHanko would make its two copies disagree."""


class _Signer(Signer):
    """pyHanko's `SimpleSigner` would load and validate the RSA key anew for each signature."""

    def __init__(self, identity: Identity) -> None:
        encoded = [
            one.public_bytes(Encoding.DER) for one in (identity.certificate, *identity.chain)
        ]
        certificate, *chain = map(Certificate.load, encoded)
        super().__init__(signing_cert=certificate)
        self.cert_registry.register_multiple(chain)
        self.certificate_bytes = sum(map(len, encoded))
        self._key = identity.key

    async def signed_attrs(self, *args: Any, **options: Any) -> cms.CMSAttributes:
        # asn1crypto encodes a structure that it built anew each time, but reuses the bytes of one
        # it read.
        built = await super().signed_attrs(*args, **options)
        return cms.CMSAttributes.load(built.dump())

    async def async_sign_raw(
        self, data: bytes, digest_algorithm: str, dry_run: bool = False
    ) -> bytes:
        if isinstance(self._key, rsa.RSAPrivateKey):
            return self._key.sign(data, padding.PKCS1v15(), hashes.SHA256())
        return self._key.sign(data, ec.ECDSA(hashes.SHA256()))
