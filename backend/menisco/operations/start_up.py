"""What `menisco serve` warns of. The server starts all the same."""

from collections.abc import Iterator

from menisco.core import engines
from menisco.core.database import Database
from menisco.core.errors import Cause, Refusal
from menisco.core.settings import has_path
from menisco.operations import sealed
from menisco.operations.backups import folder
from menisco.operations.numbering import restores
from menisco.operations.tls import Tls
from menisco.records.laboratory import address


def warnings(database: Database, tls: Tls | None) -> Iterator[Cause]:
    with database.reading() as db:
        url, encoding = address.link(db), engines.other_encoding(db.connection())
        unsettled = restores.numbering(db).unsettled_restore
    if has_path(url):
        yield Cause("public-url-stored-path", None, {"url": url})
    if encoding:
        yield Cause("database-encoding-in-use", None, {"encoding": encoding})
    if unsettled:
        yield Cause("restore-unsettled")
    if tls:
        yield from tls.warnings(url)
    if unopened := sealed.warning(database):
        yield unopened
    if database.settings.backup_dir:
        try:
            folder.require(database.settings)
        except Refusal as refusal:
            yield from refusal.causes
