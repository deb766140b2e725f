"""What each role may do."""

from collections.abc import Iterable
from typing import Literal

Role = Literal["admin", "technician", "signatory", "auditor", "customer"]
Permission = Literal[
    "view", "read", "register", "calibrate", "amend", "approve", "manage", "audit", "oversee",
    "administer", "request",
]  # fmt: skip

_STAFF: set[Role] = {"admin", "technician", "signatory", "auditor"}

GRANTED_TO: dict[Permission, set[Role]] = {
    "view": {*_STAFF, "customer"},  # instruments and issued certificates
    "read": _STAFF,  # the laboratory's technical records
    "register": {"admin", "technician", "signatory"},  # customers, instruments, standards, checks
    "calibrate": {"technician"},
    "amend": {"technician", "signatory"},
    "approve": {"signatory"},
    "manage": {"admin", "signatory"},  # procedures, scope, budgets
    "audit": {"admin", "signatory", "auditor"},
    "oversee": {"admin", "auditor"},  # reading accounts and integrations
    "administer": {"admin"},
    "request": {"admin", "technician", "signatory", "customer"},  # asking for a calibration
}


def permissions_of(roles: Iterable[str]) -> list[Permission]:
    held = set(roles)
    return [permission for permission, granted in GRANTED_TO.items() if held & granted]
