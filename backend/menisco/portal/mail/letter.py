"""What a message says, and its form on the wire: plain text, with the same in HTML."""

import re
import uuid
from dataclasses import dataclass, field
from email import policy
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime
from typing import Any
from urllib.parse import quote

from menisco.core import clock
from menisco.core.i18n import Language, translate
from menisco.core.invisible import as_it_reads
from menisco.pdf import render_html
from menisco.portal.mail import addresses
from menisco.records.laboratory.models import Laboratory

# Refolding would turn a long link in a header into encoded words, which no mail program follows.
_POLICY = policy.SMTP.clone(cte_type="7bit", refold_source="none")


def one_line(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", as_it_reads(text)).strip()


@dataclass(frozen=True)
class Entry:
    name: str
    details: list[str]
    alert: bool = False


@dataclass
class Letter:
    laboratory: Laboratory
    language: Language
    subject: str = ""
    opening: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    closing: list[str] = field(default_factory=list)
    links: list[tuple[str, str]] = field(default_factory=list)
    """Each is a label and an address."""
    unsubscribe_url: str | None = None
    certificate_ids: list[uuid.UUID] = field(default_factory=list)
    """Those that its link hands out."""

    def say(self, key: str, /, **params: Any) -> str:
        return translate(key, self.language, **params)

    @property
    def signature(self) -> str:
        laboratory = self.laboratory
        return " · ".join(filter(None, [laboratory.name, laboratory.email, laboratory.phone]))

    def as_text(self) -> str:
        entries = [f"- {entry.name}: {'; '.join(entry.details)}" for entry in self.entries]
        links = [[f"{label}:", url] for label, url in self.links]
        if self.unsubscribe_url:
            links.append([f"{self.say('mail-unsubscribe')}:", self.unsubscribe_url])
        opening, closing = ([[each] for each in part] for part in (self.opening, self.closing))
        blocks = [*opening, entries, *closing, *links, [self.signature]]
        return "\n\n".join("\n".join(map(one_line, block)) for block in blocks if block) + "\n"

    def as_bytes(self, sender: str, recipient: str, key: str) -> bytes:
        message = EmailMessage(_POLICY)
        message["From"] = Address(_in_header(self.laboratory.name), addr_spec=sender)
        message["To"] = recipient
        if reply_to := addresses.mailbox(self.laboratory.email or ""):
            message["Reply-To"] = reply_to
        message["Subject"] = _in_header(self.subject)
        message["Date"] = format_datetime(clock.now())
        message.set_raw("Message-ID", f"<{key}@{sender.rpartition('@')[2]}>")
        message["Auto-Submitted"] = "auto-generated"
        if self.unsubscribe_url:
            # RFC 8058: a mail program's own button sends a POST to this address.
            message.set_raw("List-Unsubscribe", f"<{quote(self.unsubscribe_url, ':/%[]')}>")
            message["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
        message.set_content(self.as_text(), cte="quoted-printable")
        page = render_html("portal/mail/templates/letter.html", self.language, letter=self)
        message.add_alternative(page, subtype="html", cte="quoted-printable")
        message["Content-Language"] = self.language
        return message.as_bytes()


def _in_header(text: str) -> str:
    """An encoded word in a name would be decoded, and could hold a line break."""
    return one_line(text).replace("=?", "= ?")
