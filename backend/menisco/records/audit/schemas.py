import uuid
from datetime import datetime
from typing import Any

from menisco.core.schemas import Output


class AuditRowOut(Output):
    sequence: int
    at: datetime
    actor_id: uuid.UUID | None
    actor_name: str
    action: str
    record_type: str
    record_id: uuid.UUID
    record_label: str | None
    before: dict[str, Any] | None
    after: dict[str, Any] | None
    reason: str | None
    previous_hash: str
    hash: str
