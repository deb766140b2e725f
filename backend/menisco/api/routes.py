"""Health check."""

from typing import Literal

from pydantic import BaseModel
from sqlmodel import select

from menisco.api import routing
from menisco.api.params import Tx
from menisco.core.version import __version__

router = routing.router("", "health")


class Health(BaseModel):
    status: Literal["ok"]
    version: str


@router.get("/health")
@routing.unlimited
def health(db: Tx) -> Health:
    """Answers when the database does."""
    db.exec(select(1)).one()
    return Health(status="ok", version=__version__)
