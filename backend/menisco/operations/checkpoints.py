"""An audit row's number and hash. Kept elsewhere, it vouches for every row up to that one."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from sqlmodel import select

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.records.audit.chain import FIRST_HASH, NEWEST
from menisco.records.audit.models import AuditRow

LONGEST_FILE = 200


@dataclass(frozen=True)
class Checkpoint:
    sequence: int
    hash: str

    @classmethod
    def read(cls, text: str) -> "Checkpoint":
        if not (found := re.fullmatch(r"([0-9]{1,9}):([0-9a-f]{64})", text.strip().lower())):
            raise Refusal("checkpoint-invalid", "--checkpoint")
        return cls(int(found[1]), found[2])

    @classmethod
    def given(cls, text_or_path: str) -> "Checkpoint":
        """Written out, or the name of a file that holds it."""
        with suppress(OSError, ValueError), Path(text_or_path).open(encoding="utf-8-sig") as file:
            text_or_path = file.read(LONGEST_FILE)
        return cls.read(text_or_path)

    @classmethod
    def newest(cls, db: Db) -> "Checkpoint":
        return cls(*db.exec(NEWEST).first() or (0, FIRST_HASH))

    def is_on_record(self, db: Db) -> bool:
        kept = db.exec(select(AuditRow.hash).where(AuditRow.sequence == self.sequence)).first()
        return self.hash == (kept if self.sequence else FIRST_HASH)

    def __str__(self) -> str:
        return f"{self.sequence}:{self.hash}"
