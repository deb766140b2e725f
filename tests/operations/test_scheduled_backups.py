import errno
import os
import shutil
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.settings import Settings
from menisco.operations import archive
from menisco.operations.backups import background, folder, schedule, worker
from tests.support.commands import menisco
from tests.support.lab import ok, refused
from tests.support.server import Server

PASSPHRASE = "cinco palavras sem relação alguma"


@pytest.fixture
def shelf(lab, tmp_path, monkeypatch):
    """The folder. The server's own thread is not running: a test calls `step`."""
    (path := tmp_path / "backups").mkdir()
    monkeypatch.setattr(lab.settings, "backup_dir", path)
    return path


@pytest.fixture
def at(monkeypatch):
    """`at(1, "02:00")` stops the clock at that UTC time of a day in the near future."""
    first = (clock.now() + timedelta(days=1)).date()

    def stop_at(day, time_of_day):
        moment = datetime.fromisoformat(f"{first + timedelta(days=day - 1)}T{time_of_day}Z")
        monkeypatch.setattr(clock, "now", lambda: moment)
        return moment

    return stop_at


@pytest.fixture
def step(lab, monkeypatch):
    """In this process, which is quicker, and lets a test spoil the disk."""
    monkeypatch.setattr(worker, "run", lambda settings, may_go_on: worker.outcome_of(settings))
    return lambda: background.step(lab.database, threading.Event())


def backups(shelf):
    return sorted(shelf.glob("*.backup"))


def contents(shelf):
    return {path.name: path.read_bytes() for path in shelf.iterdir()}


def status(lab):
    return lab.signatory.read("/backups/status")


def newest(lab):
    return lab.auditor.read("/backups")["items"][0]


def test_a_backup_is_made_at_the_set_time_or_as_soon_after_as_the_server_runs(lab, shelf, at, step):
    lab.admin.edit("/laboratory", {"time_zone": "America/Sao_Paulo"})
    made = []
    for day, time_of_day in [(1, "13:00"), (2, "04:59"), (2, "05:00"), (2, "23:00"), (5, "11:00")]:
        at(day, time_of_day)
        made.append(step())
        assert not step()
    assert made == [True, False, True, False, True]
    assert datetime.fromisoformat(status(lab)["schedule"]["next_at"]) == at(6, "05:00")

    lab.settings.backup_every_hours = 6
    assert [at(6, t) and step() for t in ("05:00", "10:59", "11:00")] == [True, False, True]


def test_it_restores_and_its_checkpoint_lies_beside_it(lab, shelf, step, installations):
    step()
    [path], run = backups(shelf), newest(lab)
    beside = path.with_suffix(".checkpoint")
    assert (run["status"], run["path"], run["size"]) == ("done", str(path), path.stat().st_size)
    assert [each.stat().st_mode & 0o077 for each in shelf.iterdir()] == [0, 0]
    assert beside.read_text().strip() == run["checkpoint"]
    assert menisco(lab.settings, "verify").output.split()[-1] == run["checkpoint"]
    copy = installations.new()
    assert menisco(copy, "restore", path).status == 0
    assert menisco(copy, "verify", "--checkpoint", beside).status == 0
    assert menisco(installations.blank, "verify", "--checkpoint", beside).status == 1


def test_retention_keeps_the_last_few_and_the_last_of_each_day_and_month():
    settings = Settings(backup_keep_last=3, backup_keep_days=4, backup_keep_months=3)
    start = datetime(2027, 1, 1, tzinfo=UTC)
    twice_daily = [start + timedelta(hours=12 * n) for n in range(200)]
    assert [f"{each:%m-%d %H}" for each in sorted(folder.kept(twice_daily, settings))] == [
        *("02-28 12", "03-31 12", "04-07 12", "04-08 12", "04-09 12", "04-10 00", "04-10 12"),
    ]
    after_a_long_stop = [*twice_daily[:2], start + timedelta(days=900)]
    assert folder.kept(after_a_long_stop, settings) == set(after_a_long_stop)


def test_only_backups_that_this_database_includes_are_ever_removed(lab, shelf, at, step):
    lab.settings.backup_keep_last, lab.settings.backup_keep_days = 2, 0
    lab.settings.backup_keep_months = 0
    others = {
        "menisco-2020-01-01T020000Z.backup": b"with work that a restore has undone",
        "menisco-2020-01-01T020000Z.checkpoint": b"3:" + b"a" * 64,
        "menisco-2020-01-02T020000Z.backup": b"with no checkpoint",
        "before-the-upgrade.backup": b"made by hand",
    }
    for name, content in others.items():
        (shelf / name).write_bytes(content)
    (draft := shelf / ".menisco-2020-01-03T020000Z.backup.x.partial").touch()
    os.utime(draft, (0, 0))
    days = [at(day, "02:00") for day in (1, 2, 3, 4) if at(day, "02:00") and step()]
    own = {
        f"menisco-{d:%Y-%m-%d}T020000Z.{end}" for d in days[2:] for end in ("backup", "checkpoint")
    }
    assert len(own) == 4 and contents(shelf).keys() == own | others.keys()


def fill_up(patch):
    def write(file, lines):
        file.write(repr([next(lines) for _ in range(9)]).encode())
        raise OSError(errno.ENOSPC, "No space left on device")

    patch.setattr(archive, "write", write)


def leave_little_room(patch):
    patch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=folder.SPARE_BYTES - 1))


def spoil_what_is_written(patch):
    patch.setattr(os, "fsync", lambda handle: os.pwrite(handle, b"spoilt", 500))


@pytest.mark.parametrize(
    ("fault", "code"),
    [
        (fill_up, "backup-disk-full"),
        (leave_little_room, "backup-disk-full"),
        (spoil_what_is_written, "backup-not-read-back"),
    ],
)
def test_a_failure_is_reported_costs_no_older_backup_and_is_tried_again(
    lab, shelf, at, step, fault, code, caplog
):
    at(1, "02:00")
    step()
    before = contents(shelf)
    lab.settings.backup_keep_last, lab.settings.backup_keep_days = 1, 0
    with pytest.MonkeyPatch.context() as patch:
        fault(patch)
        assert at(2, "02:00") and step()
    assert (newest(lab)["status"], newest(lab)["problem"]) == ("failed", code)
    assert contents(shelf) == before and str(shelf) in status(lab)["failure"]
    assert [line.name for line in caplog.records if line.levelname == "ERROR"] == [
        background.__name__
    ]
    assert [at(2, time_of_day) and step() for time_of_day in ("02:29", "02:30")] == [False, True]
    assert status(lab)["failure"] is None


def test_a_missing_folder_is_reported_and_not_made(lab, shelf, step):
    shelf.rmdir()
    step()
    assert "is not there" in status(lab)["failure"] and not shelf.exists()
    shelf.mkdir()
    asked = lab.admin.create("/backups")
    assert lab.admin.create("/backups")["id"] == asked["id"] and status(lab)["under_way"]
    assert lab.auditor.read("/audit", limit=1)["items"][0]["action"] == "ask-for-backup"
    assert step() and status(lab)["failure"] is None
    assert (newest(lab)["id"], newest(lab)["asked_by"]) == (asked["id"], "Admin")


def test_one_replica_makes_it_and_another_takes_over_if_that_one_dies(lab, shelf, travel, step):
    def claim(_):
        with closing(Database(lab.settings)) as replica:
            return schedule.claim(replica)

    with ThreadPoolExecutor(4) as threads:
        [claimed] = filter(None, threads.map(claim, range(4)))
    travel(minutes=4)
    assert schedule.renew(lab.database, claimed)
    travel(minutes=4)
    assert not step()
    travel(minutes=2)
    assert step() and not schedule.renew(lab.database, claimed)
    runs = lab.auditor.read("/backups")["items"]
    assert [run["problem"] for run in runs] == [None, "backup-interrupted"]
    assert status(lab)["failure"] is None


def test_a_writer_does_not_wait_for_it(lab, shelf, step, monkeypatch):
    write = archive.write

    def writing_meanwhile(file, lines):
        begun = [next(lines) for _ in range(5)]
        with lab.database.writing(wait_s=0.01):
            pass
        ok(lab.admin.post("/customers", {"name": "Meanwhile"}))
        write(file, [*begun, *lines])

    monkeypatch.setattr(archive, "write", writing_meanwhile)
    assert step() and newest(lab)["status"] == "done"


def test_the_warning_comes_once_a_change_has_gone_too_long_without_a_backup(lab, travel, tmp_path):
    refused(lab.admin.post("/backups"), 409, "backups-off")
    assert status(lab)["schedule"] is status(lab)["unsaved_since"] is None
    travel(hours=37)
    assert status(lab)["unsaved_since"]
    assert menisco(lab.settings, "backup", tmp_path / "by-hand").status == 0
    travel(days=9)
    assert status(lab)["unsaved_since"] is None and newest(lab)["origin"] == "command"
    customer = lab.admin.create("/customers", {"name": "New"})
    travel(hours=37)
    assert status(lab)["unsaved_since"][:16] >= customer["created_at"][:16]
    lab.settings.backup_warn_after_hours = 0
    assert status(lab)["unsaved_since"] is None


@pytest.mark.only("sqlite")
def test_an_installation_that_nobody_has_set_up_is_not_backed_up(empty, tmp_path):
    empty.settings.backup_dir = tmp_path
    assert schedule.claim(empty.database) is None


@pytest.mark.only("sqlite")
def test_an_encrypted_backup_opens_only_whole_and_with_its_passphrase(installations, tmp_path):
    source, path, target = installations.equipped[0], tmp_path / "backup", installations.new()
    source = installations.new(source)
    for _ in range(2):
        done = menisco(source, "backup", path, "--overwrite", MENISCO_BACKUP_PASSPHRASE=PASSPHRASE)
        assert "It is encrypted" in done.output
    whole = path.read_bytes()
    assert b"\x1f\x8b\x08" not in whole[:100]

    def restore(*more, passphrase=PASSPHRASE):
        return menisco(target, "restore", path, *more, MENISCO_BACKUP_PASSPHRASE=passphrase)

    assert "is encrypted" in restore(passphrase="").errors
    assert "does not open" in restore(passphrase=PASSPHRASE + "s").errors
    for damaged in (whole[:40], whole[:-1], whole[:200] + bytes([whole[200] ^ 1]) + whole[201:]):
        path.write_bytes(damaged)
        assert "is damaged, incomplete" in restore().errors
    path.write_bytes(whole)
    assert "is whole" in restore("--check").output and not target.data_dir.exists()
    assert restore(passphrase=PASSPHRASE.replace("ã", "a\u0303")).status == 0
    assert menisco(target, "verify") == menisco(source, "verify")


@pytest.mark.only("sqlite")
def test_its_process_is_ended_when_the_server_stops(lab, shelf, monkeypatch):
    monkeypatch.setattr(worker, "STOP_WAIT_S", 0.1)
    (stop := threading.Event()).set()
    background.step(lab.database, stop)
    assert newest(lab)["problem"] == "backup-interrupted" and backups(shelf) == []
    assert status(lab)["failure"] is None and schedule.claim(lab.database)


@pytest.mark.slow
def test_a_real_server_makes_it_in_a_process_of_its_own(lab, shelf):
    with Server(lab.settings, environment={"MENISCO_BACKUP_PASSPHRASE": PASSPHRASE}) as server:
        for _ in range(900):
            if status(lab)["last_at"] or status(lab)["failure"]:
                break
            time.sleep(0.2)
        server.stop()
    assert (newest(lab)["problem"], newest(lab)["encrypted"]) == (None, True)
    assert [line["path"] for line in server.log() if "path" in line] == [str(*backups(shelf))]
