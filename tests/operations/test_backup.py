import gzip
import json
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from unittest.mock import patch

import pytest
import sqlalchemy as sa
from sqlmodel import SQLModel

from menisco.core import sealing
from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.migrate import changing_schema, upgrade
from menisco.operations import archive, restore
from menisco.operations.backups import log
from menisco.operations.models import LOCAL_TABLES
from tests.signing import keys
from tests.support.commands import menisco
from tests.support.integrity import problems
from tests.support.lab import Lab, Service, ok


def rows(settings):
    """Every row of every table that a backup holds, as the models read it."""
    with closing(Database(settings)) as database, database.engine.begin() as connection:
        return {
            name: sorted(map(repr, connection.execute(table.select())))
            for name, table in SQLModel.metadata.tables.items()
            if name not in LOCAL_TABLES
        }


def backup_of(settings, folder):
    path = folder / "laboratory.backup"
    # Left out of the log, since `settings` may be a starting state that other tests copy.
    with patch.object(log, "note_command"):
        done = menisco(settings, "backup", path, "--overwrite")
    assert done.status == 0, done.errors
    return path


def restored(path, installations):
    settings = installations.new()
    done = menisco(settings, "restore", path)
    assert done.status == 0, done.errors
    return settings


def rewritten(path, change):
    lines = [json.loads(line) for line in archive.read(path)]
    with path.open("wb") as file:
        archive.write(file, change(lines))
    return path


@pytest.fixture
def busy(lab, quick_pdf):
    """With a reference from a table to itself, awkward text and a sealed secret."""
    lab.admin.create("/customers", {"name": 'São "João"\\ <b>', "notes": "a\nb\u2028😀"})
    layout = {"ranges": [{"cells": "B2:B", "field": "net_g"}]}
    lab.admin.create("/sheet-layouts", {"kind": "readings", "name": "Log", "layout": layout})
    amendment = {"reason": "Address", "changes": "The address"}
    draft = lab.technician.create(f"/certificates/{lab.issued()['id']}/amend", amendment)
    lab.approve(lab.technician.create(f"/calibration-sessions/{draft['id']}/submit"))
    lab.admin.create("/signing-keys", keys.upload())
    return lab


def test_a_restore_gives_back_every_row_and_work_goes_on(busy, installations, tmp_path):
    path = backup_of(busy.settings, tmp_path)
    assert path.stat().st_mode & 0o077 == 0
    copy = restored(path, installations)
    assert rows(copy) == rows(busy.settings)

    with Lab(copy, busy.known) as lab:
        key = lab.admin.read("/signing-keys")["items"][0]
        lab.admin.create(f"/signing-keys/{key['id']}/retire")
        lab.made = 10
        assert lab.issued()["number"].endswith("0003")
        assert len(lab.admin.read("/customers", q="sao joao")["items"]) == 1
        assert problems(lab.database) == []


@pytest.mark.only("postgresql")
def test_a_laboratory_moves_between_the_databases(busy, on_sqlite, on_postgresql, tmp_path):
    on_the_way = restored(backup_of(busy.settings, tmp_path), on_sqlite)
    back_again = restored(backup_of(on_the_way, tmp_path), on_postgresql)
    assert rows(busy.settings) == rows(on_the_way) == rows(back_again)
    assert menisco(on_the_way, "verify") == menisco(back_again, "verify")
    assert menisco(on_the_way, "verify").status == 0


def test_a_backup_taken_during_writes_is_consistent(lab, installations, tmp_path, monkeypatch):
    tables = archive.tables

    def writing_meanwhile(connection):
        """One more customer, with its audit row, before each table is read."""
        for name, table in tables(connection).items():
            with ThreadPoolExecutor(1) as thread:
                ok(thread.submit(lab.admin.post, "/customers", {"name": name}).result(60))
            yield name, table

    class Meanwhile:
        def __init__(self, connection):
            self.items = lambda: writing_meanwhile(connection)

    before = rows(lab.settings)
    with monkeypatch.context() as patched:
        patched.setattr(archive, "tables", Meanwhile)
        path = backup_of(lab.settings, tmp_path)
    assert rows(restored(path, installations)) == before != rows(lab.settings)


@pytest.mark.only("sqlite")
def test_restore_says_when_the_secret_key_is_not_the_one_that_sealed(busy, on_sqlite, tmp_path):
    done = menisco(busy.settings, "backup", path := tmp_path / "backup")
    key = sealing.key_place(busy.settings)
    assert key in done.output
    secret = (busy.settings.data_dir / "secret.key").read_text()
    assert secret.encode() not in gzip.decompress(path.read_bytes())

    without = on_sqlite.new()
    assert "signing_keys" in menisco(without, "restore", path).errors
    assert not (without.data_dir / "secret.key").exists()
    assert menisco(on_sqlite.new(), "restore", path, MENISCO_SECRET_KEY=secret).errors == ""


def unpacked(content):
    """A flipped bit may only point at another copy of the same bytes, which is no damage."""
    with suppress(OSError, EOFError, zlib.error):
        return gzip.decompress(content)


@pytest.mark.only("sqlite")
def test_a_damaged_file_is_refused_before_anything_is_made(installations, tmp_path):
    path = backup_of(installations.equipped[0], tmp_path)
    whole, text = path.read_bytes(), gzip.decompress(path.read_bytes())
    flipped = (
        whole[:at] + bytes([whole[at] ^ 16]) + whole[at + 1 :]
        for at in (0, *range(20, len(whole) - 20, 211), len(whole) - 5, len(whole) - 1)
    )
    for damaged in (
        *(each for each in flipped if unpacked(each) != text),
        *(whole[:length] for length in (0, 5, len(whole) // 2, len(whole) - 1)),
        whole + b"more",
        gzip.compress(text.replace(b"Customer A", b"Customer Z")),
        gzip.compress(text.rpartition(b'{"sha256"')[0]),
        gzip.compress(b"[1]\n"),
        (installations.equipped[0].data_dir / "menisco.db").read_bytes(),
    ):
        path.write_bytes(damaged)
        with pytest.raises(Refusal, match="damaged"):
            restore.revisions_in(path)
    target = installations.new()
    assert menisco(target, "restore", path).status == 2
    assert "cannot be read" in menisco(target, "restore", tmp_path / "absent").errors
    assert not target.data_dir.exists()


def test_a_database_with_records_or_in_use_is_refused(installations, tmp_path):
    source = installations.equipped[0]
    path, before = backup_of(source, tmp_path), rows(source)
    assert "is not empty" in menisco(source, "restore", path).errors
    assert rows(source) == before

    started = installations.new(installations.blank)
    with Service(started):
        assert "is in use" in menisco(started, "restore", path).errors
    assert menisco(started, "restore", path).status == 0
    assert rows(started) == before


def test_a_restore_that_fails_leaves_the_database_empty(installations, tmp_path):
    def without_customers(lines):
        return [line for line in lines if not (isinstance(line, list) and "Customer A" in line)]

    target = installations.new()
    path = rewritten(backup_of(installations.equipped[0], tmp_path), without_customers)
    assert "refer to records that do not exist" in menisco(target, "restore", path).errors
    with closing(Database(target)) as database:
        assert sa.inspect(database.engine).get_table_names() == []


def test_an_earlier_version_is_backed_up_as_it_is_and_migrated_on_restore(installations, tmp_path):
    old = installations.new()
    with closing(Database(old)) as database, changing_schema(database) as connection:
        upgrade(connection, ["0001"])
    path = backup_of(old, tmp_path)
    assert restore.revisions_in(path) == ["0001"]
    assert rows(restored(path, installations)) == rows(installations.blank)


@pytest.mark.only("sqlite")
@pytest.mark.parametrize("newer", [{"revisions": ["later"]}, {"format_version": 2}])
def test_a_backup_from_a_later_version_is_refused(installations, tmp_path, newer):
    path = backup_of(installations.blank, tmp_path)
    rewritten(path, lambda lines: [lines[0] | newer, *lines[1:]])
    assert "newer version" in menisco(installations.new(), "restore", path).errors


@pytest.mark.only("sqlite")
def test_backup_overwrites_nothing_by_accident(installations, tmp_path):
    source, path = installations.blank, backup_of(installations.blank, tmp_path)
    assert "already exists" in menisco(source, "backup", path).errors
    itself = source.data_dir / "menisco.db"
    assert "already exists" in menisco(source, "backup", itself, "--overwrite").errors
    assert "could not be written" in menisco(source, "backup", tmp_path / "no" / "file").errors
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("command", ["backup", "verify"])
def test_a_mistyped_place_is_an_error_not_an_empty_laboratory(installations, tmp_path, command):
    nowhere = installations.new()
    done = menisco(nowhere, command, *[tmp_path / "backup"] * (command == "backup"))
    assert done.status == 2 and "no Menisco database" in done.errors
    assert not nowhere.data_dir.exists() and not (tmp_path / "backup").exists()
