from typing import Any

from menisco.core.database import Db


def queue_mail(db: Db, _context: Any, _instances: Any) -> None:
    pass
