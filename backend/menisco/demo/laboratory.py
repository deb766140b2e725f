"""The laboratory, its customers, its accounts and its everyday standards."""

import secrets
from typing import Any

from menisco.demo.example import Example
from menisco.demo.published import worksheet
from menisco.records.accounts import service as accounts
from menisco.records.accounts.schemas import UserIn
from menisco.records.customers import service as customers
from menisco.records.customers.schemas import CustomerIn
from menisco.records.laboratory import service as laboratories
from menisco.records.laboratory.schemas import LaboratoryPatch
from menisco.records.standards.kinds import kind_for

ORDER = 0

ACCOUNTS = ("admin", "technician", "signatory", "auditor", "customer-a", "customer-b")
ANALYTICAL_BALANCE = {
    "resolution": 0.0001,
    "points": [
        {"at": at, "correction": correction, "U": expanded, "k": 2}
        for at, correction, expanded in (
            (0, "0", "0.0001"), (50, "0.0002", "0.0002"), (100, "-0.0001", "0.0002"),
            (320, "0.0004", "0.0004"),
        )
    ],
}  # fmt: skip


def fill(example: Example) -> None:
    _laboratory(example)
    _accounts(example)
    sheet = worksheet("micropipette-three-points")
    # The air's three share an identification, and so are one standard with one certificate.
    everyday = {
        "balance": ("BAL-01", ANALYTICAL_BALANCE),
        "liquid_thermometer": ("TER-01", sheet["water"]["thermometer"]),
        "air_thermometer": ("THB-01", sheet["air"]["thermometer"]),
        "barometer": ("THB-01", sheet["air"]["barometer"]),
        "hygrometer": ("THB-01", sheet["air"]["hygrometer"]),
    }
    for role, (identification, stated) in everyday.items():
        example.standards[role] = indicator(example, role, identification, stated)


def indicator(example: Example, role: str, identification: str, stated: dict[str, Any]) -> Any:
    """Registers a standard as a worksheet states it."""
    points = [
        {"value" if name == "correction" else name: figure for name, figure in point.items()}
        for point in stated["points"]
    ]
    return example.standard(
        {"points_are": "correction", "points": points},
        kind=kind_for(role),
        name=example.text("demo-air-station" if identification == "THB-01" else f"role-{role}"),
        identification=identification,
        resolution=stated["resolution"],
        drift=stated.get("drift"),
    )


def _laboratory(example: Example) -> None:
    name, address = example.text("demo-laboratory"), example.text("demo-address", number=1)
    identity = {
        "name": name,
        "address": address,
        "language": example.language,
        "email": "lab@example.org",
        "accreditation_body": example.text("demo-accreditation-body"),
        "accreditation_number": "CAL 0000",
    }
    owners = {
        "a": {"name": example.text("demo-customer-a"), "tax_id": "12.ABC.345/01DE-35"},
        "b": {"name": example.text("demo-customer-b"), "tax_id": "123456789", "language": "pt-PT"},
    }
    owners["b"] |= {"agreed_interval_months": "12"}
    with example.database.writing() as db:
        laboratory = laboratories.current(db)
        laboratory.example = True
        laboratories.update(db, laboratory, LaboratoryPatch.read(identity))
        for number, (key, owner) in enumerate(owners.items(), 2):
            given = {"address": example.text("demo-address", number=number), **owner}
            example.customers[key] = customers.create(db, CustomerIn.read(given)).id
        example.customers["own"] = customers.create(db, CustomerIn(name=name, address=address)).id


def _accounts(example: Example) -> None:
    with example.database.writing() as db:
        for username in ACCOUNTS:
            role, _, letter = username.partition("-")
            password = example.passwords[username] = secrets.token_urlsafe(9)
            given = {
                "username": username,
                "name": example.text(f"demo-account-{role}", letter=letter.upper()),
                "roles": [role],
                "customer_id": example.customers.get(letter),
                "password": password,
            }
            example.actors[username] = accounts.actor_of(
                accounts.create_user(db, UserIn.read(given))
            )
