"""Time stamps by RFC 3161, over HTTP. A stamp that was asked for is never left out."""

import asyncio
import hashlib

import httpx
from asn1crypto import cms, tsp
from pyhanko.sign.general import extract_certificate_info
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from menisco.core.errors import Unavailable

LONGEST_REPLY = 2**16
# With either of these a token is present (RFC 3161, 2.4.2).
GRANTED = ("granted", "granted_with_mods")


class Authority(TimeStamper):
    """`wait_s` is for the whole exchange, however slowly the reply comes."""

    def __init__(self, url: httpx.URL, wait_s: float) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._url, self._wait_s = url, wait_s

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        _, request = self.request_cms(message_digest, md_algorithm)  # type: ignore[no-untyped-call]
        try:
            async with asyncio.timeout(self._wait_s):
                reply = await self.async_request_tsa_response(request)
            return _checked_token(reply, request)
        except Exception as error:
            # A spoilt reply makes the ASN.1 and signature libraries raise errors of any kind.
            raise Unavailable("time-stamp-failed", host=self._url.host) from error

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        url, reply = self._url, b""
        async with (
            httpx.AsyncClient(timeout=None) as client,
            client.stream(
                "POST",
                # httpx logs the address, so the password is taken out of it and sent as a header.
                url.copy_with(userinfo=b""),
                auth=(url.username, url.password) if url.userinfo else None,
                content=req.dump(),
                headers={"Content-Type": "application/timestamp-query"},
            ) as response,
        ):
            async for chunk in response.raise_for_status().aiter_bytes():
                if len(reply := reply + chunk) > LONGEST_REPLY:
                    raise ValueError("the reply is too long")
        return tsp.TimeStampResp.load(reply)


def _checked_token(reply: tsp.TimeStampResp, request: tsp.TimeStampReq) -> cms.ContentInfo:
    """The checks of RFC 3161, 2.2. Whether to trust the authority is left to the PDF's reader."""
    if (status := reply["status"]["status"].native) not in GRANTED:
        raise ValueError(f"the authority answered {status}")
    token = reply["time_stamp_token"]
    signed = token["content"]
    content = signed["encap_content_info"]["content"]
    signed_bytes, stamp = bytes(content), content.parsed
    if _imprint(stamp) != _imprint(request) or stamp["nonce"].native != request["nonce"].native:
        raise ValueError("the stamp answers another request")
    (signer,) = signed["signer_infos"]
    intact, valid = validate_sig_integrity(
        signer,
        extract_certificate_info(signed).signer_cert,
        expected_content_type="tst_info",
        actual_digest=hashlib.new(
            signer["digest_algorithm"]["algorithm"].native, signed_bytes
        ).digest(),
    )
    if not (intact and valid):
        raise ValueError("the stamp's signature does not hold")
    return token


def _imprint(holder: tsp.TSTInfo | tsp.TimeStampReq) -> tuple[str, bytes]:
    imprint = holder["message_imprint"]
    return imprint["hash_algorithm"]["algorithm"].native, imprint["hashed_message"].native
