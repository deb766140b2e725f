"""Keeps a folder in step with one customer's certificates.

MENISCO_URL=https://lab.example.org MENISCO_TOKEN=… python portal_client.py FOLDER
"""

import base64
import hashlib
import hmac
import os
import sys
import time
from collections.abc import Mapping
from pathlib import Path

import httpx


def sync(api: httpx.Client, folder: Path) -> None:
    """Fetch only what changed since the last run."""
    folder.mkdir(parents=True, exist_ok=True)
    saved = folder / "cursor"
    cursor, more = saved.read_text() if saved.exists() else "0", True
    while more:
        page = api.get("/changes", params={"since": cursor}).raise_for_status().json()
        for change in page["items"]:
            if certificate := change["certificate"]:
                file = folder / f"{certificate['id']}.pdf"
                if certificate["status"] != "valid":
                    file.unlink(missing_ok=True)
                elif not file.exists():
                    pdf = api.get(f"/certificates/{certificate['id']}/pdf").raise_for_status()
                    file.write_bytes(pdf.content)
                print(certificate["number"], certificate["status"])
        cursor, more = page["cursor"], page["more"]
        saved.write_text(cursor)


def is_genuine(secret: str, headers: Mapping[str, str], body: bytes) -> bool:
    """Whether a webhook was signed with your secret in the last five minutes."""
    sent_at = headers["webhook-timestamp"]
    key = base64.b64decode(secret.removeprefix("whsec_"))
    signed = hmac.digest(key, f"{headers['webhook-id']}.{sent_at}.".encode() + body, hashlib.sha256)
    expected = f"v1,{base64.b64encode(signed).decode()}"
    matches = any(hmac.compare_digest(expected, s) for s in headers["webhook-signature"].split())
    return matches and abs(time.time() - int(sent_at)) < 300


if __name__ == "__main__":
    bearer = {"Authorization": f"Bearer {os.environ['MENISCO_TOKEN']}"}
    with httpx.Client(
        base_url=f"{os.environ['MENISCO_URL']}/api/v1", headers=bearer, timeout=60
    ) as api:
        sync(api, Path(sys.argv[1]))
