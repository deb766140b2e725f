"""One attempt at handing a message to the server. It never falls back to a weaker connection."""

import base64
import smtplib
import ssl
from contextlib import closing, suppress

from menisco.core import clock
from menisco.core.errors import Refusal
from menisco.core.sealing import unseal
from menisco.core.settings import Settings
from menisco.portal.mail import addresses
from menisco.portal.mail.letter import Letter, one_line
from menisco.portal.mail.models import MailServer
from menisco.portal.mail.schemas import MailAttempt, MailOutcome

TIME_LIMIT_S = 20
LONGEST_REPLY = 300


class _Stopped(Exception):
    def __init__(self, outcome: MailOutcome) -> None:
        self.outcome = outcome


def send(settings: Settings, server: MailServer, to: str, letter: Letter, key: str) -> MailAttempt:
    """`key` makes the Message-ID, by which a mailbox can tell a repeat."""
    outcome: MailOutcome = "delivered"
    started, reply = clock.now(), None
    try:
        _hand_over(settings, server, to, letter, key)
    except _Stopped as stopped:
        outcome = stopped.outcome
    except OSError as error:  # smtplib's and ssl's errors are of this kind too
        outcome, reply = _explain(error)
    return MailAttempt(at=started, outcome=outcome, to=to, reply=reply)


def _hand_over(settings: Settings, server: MailServer, to: str, letter: Letter, key: str) -> None:
    sender, recipient = addresses.mailbox(server.sender), addresses.mailbox(to)
    if sender is None or recipient is None:
        raise _Stopped("bad-address")
    try:
        password = server.sealed_password and unseal(settings, server.sealed_password).decode()
    except Refusal:
        raise _Stopped("password-unreadable") from None
    message = letter.as_bytes(sender, recipient, key)
    with closing(_connect(server, sender.rpartition("@")[2])) as smtp:
        smtp.ehlo_or_helo_if_needed()
        if server.security == "starttls":
            if not smtp.has_extn("starttls"):
                raise _Stopped("no-starttls")
            smtp.starttls(context=_verifying(server))
            smtp.ehlo()
        if server.username and password:
            _sign_in(smtp, server.username, str(password))
        smtp.sendmail(sender, [recipient], message)
        # The server has the message. A failed goodbye must not send it twice.
        with suppress(OSError):
            smtp.quit()


def _connect(server: MailServer, own_name: str) -> smtplib.SMTP:
    if server.security == "tls":
        return smtplib.SMTP_SSL(
            server.host, server.port, own_name, timeout=TIME_LIMIT_S, context=_verifying(server)
        )
    return smtplib.SMTP(server.host, server.port, own_name, timeout=TIME_LIMIT_S)


def _verifying(server: MailServer) -> ssl.SSLContext:
    """smtplib's own default would accept any certificate."""
    context = ssl.create_default_context(cadata=server.trusted_certificate)
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    return context


def _sign_in(smtp: smtplib.SMTP, username: str, password: str) -> None:
    offered = smtp.esmtp_features.get("auth", "").upper().split()
    # smtplib's `login` takes only ASCII, and tries a wrong password once for each mechanism.
    if "PLAIN" in offered:
        steps = ["AUTH PLAIN " + _base64(f"\0{username}\0{password}")]
    elif "LOGIN" in offered:
        steps = ["AUTH LOGIN", _base64(username), _base64(password)]
    else:
        raise _Stopped("no-sign-in")
    for step in steps:
        code, reply = smtp.docmd(step)
        if code != 334:
            break
    if code != 235:
        raise smtplib.SMTPAuthenticationError(code, reply)


def _base64(text: str) -> str:
    return base64.b64encode(text.encode()).decode()


def _explain(error: OSError) -> tuple[MailOutcome, str | None]:
    """A reply of 5yz is final, and one of 4yz is worth trying again (RFC 5321, 4.2.1)."""
    if isinstance(error, ssl.SSLCertVerificationError):
        return "untrusted", error.verify_message
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "timed-out", None
    if isinstance(error, ssl.SSLError):
        return "tls-failed", None
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        [(code, said)] = error.recipients.values()
        outcome: MailOutcome = "refused" if code >= 500 else "deferred"
        return "sender-refused" if code == 530 else outcome, _reply(code, said)
    # What is not a mail server's answer is not shown.
    if not isinstance(error, smtplib.SMTPResponseException) or error.smtp_code < 400:
        return "unreachable", None
    reply = _reply(error.smtp_code, error.smtp_error)
    if error.smtp_code >= 500:
        for kind, final in _FINAL_REPLIES.items():
            if isinstance(error, kind):
                return final, reply
    return "deferred", reply


_FINAL_REPLIES: dict[type, MailOutcome] = {
    smtplib.SMTPAuthenticationError: "sign-in-failed",
    smtplib.SMTPSenderRefused: "sender-refused",
    smtplib.SMTPDataError: "rejected",
}


def _reply(code: int, said: bytes | str) -> str:
    text = said.decode(errors="replace") if isinstance(said, bytes) else said
    return f"{code} {one_line(text)}"[:LONGEST_REPLY]
