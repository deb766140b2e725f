"""PAdES signatures: baseline B-B, or B-T with a time stamp (ETSI EN 319 142-1)."""

from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from typing import Any

import httpx
from asn1crypto import cms, tsp
from asn1crypto.x509 import Certificate
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, Signer
from pyhanko.sign.timestamps import TimeStamper

from menisco.calibrations.signing.keys import Identity
from menisco.core.errors import Unavailable

TIME_STAMP_WAIT_S = 10
SIGNATURE_BYTES = 4096
TIME_STAMP_BYTES = 16384


def sign(pdf: bytes, identity: Identity, time_stamp_url: httpx.URL | None = None) -> bytes:
    """Append an invisible signature over the whole file, which stays PDF/A."""
    signer = _Signer(identity)
    metadata = PdfSignatureMetadata(
        field_name="Signature", md_algorithm="sha256", subfilter=SigSeedSubFilter.PADES
    )
    authority = _Authority(time_stamp_url) if time_stamp_url else None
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


class _Authority(TimeStamper):
    """RFC 3161 over HTTP. A failure refuses: a stamp that was asked for is never left out."""

    def __init__(self, url: httpx.URL) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._url = url

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            stamped = token["content"]["encap_content_info"]["content"].parsed["message_imprint"]
            if stamped["hashed_message"].native != message_digest:
                raise ValueError("the stamp is of something else")
        except (httpx.HTTPError, OSError, ValueError, TypeError) as error:
            raise Unavailable("time-stamp-failed", host=self._url.host) from error
        return token

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        url = self._url
        response = httpx.post(
            # httpx logs the address, so the password is taken out of it and sent as a header.
            url.copy_with(userinfo=b""),
            auth=(url.username, url.password) if url.userinfo else None,
            content=req.dump(),
            headers={"Content-Type": "application/timestamp-query"},
            timeout=TIME_STAMP_WAIT_S,
        )
        return tsp.TimeStampResp.load(response.raise_for_status().content)
