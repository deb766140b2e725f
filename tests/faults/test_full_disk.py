"""A full disk refuses a write whole, lets people read, and needs no restart once there is room.

The short form makes each database report it. The full form fills a small file system, which only
root can mount.
"""

import errno
import os
import secrets
import subprocess
from contextlib import ExitStack, contextmanager

import pytest
from sqlalchemy import event

from tests.support.installations import database_name
from tests.support.integrity import everything, problems
from tests.support.lab import Lab, ok

NO_ROOM = """
CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS
  $$ BEGIN RAISE disk_full; END $$;
CREATE TRIGGER no_room BEFORE INSERT ON customers EXECUTE FUNCTION no_room()
"""


@contextmanager
def reported_full(lab, cluster):
    if cluster:
        cluster.execute(NO_ROOM, database_name(lab.settings))
        yield
        cluster.execute("DROP FUNCTION no_room CASCADE", database_name(lab.settings))
        return
    pages = [1]  # SQLite raises this to the present size

    @event.listens_for(lab.database.engine, "checkout")
    def limit(connection, *_):
        connection.execute(f"PRAGMA max_page_count = {pages[0]}")

    yield
    pages[0] = 10**9


@contextmanager
def really_full(folder):
    ballast = folder / "ballast"
    with ballast.open("wb", buffering=0) as file, pytest.raises(OSError) as error:
        for _ in range(100_000):
            file.write(bytes(4096))
    assert error.value.errno == errno.ENOSPC
    yield
    ballast.unlink()


@pytest.fixture
def disk(installations, tmp_path, request, full):
    """The laboratory, and a context in which its disk is full."""
    cluster, (template, known) = installations.cluster, installations.equipped
    if not full:
        lab = request.getfixturevalue("lab")
        yield lab, lambda: reported_full(lab, cluster)
        return
    if os.geteuid() != 0:
        pytest.skip("only root can mount the small file system")
    folder = (cluster.folder if cluster else tmp_path) / "small"
    folder.mkdir()
    with ExitStack() as stack:
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=48m", "tmpfs", folder], check=True)
        stack.callback(subprocess.run, ["umount", "--lazy", folder], check=True)
        settings = installations.new(template, None if cluster else folder / "data")
        if cluster:
            cluster.hand_over(folder)
            cluster.execute(f"CREATE TABLESPACE small LOCATION '{folder}'")
            stack.callback(cluster.execute, "DROP TABLESPACE small")
            stack.callback(installations.discard, settings)
            cluster.execute(f"ALTER DATABASE {database_name(settings)} SET TABLESPACE small")
        yield stack.enter_context(Lab(settings, known)), lambda: really_full(folder)


def test_a_full_disk_gives_507_then_recovers(disk, full):
    lab, filled = disk
    made = []

    def add():
        name = f"disk {len(made)}"
        response = lab.admin.post("/customers", {"name": name, "notes": secrets.token_hex(1900)})
        made.extend([name] if response.is_success else [])
        return response

    for _ in range(5 if full else 1):
        session = lab.submitted() if full else None
        with filled():
            response = next(r for r in (add() for _ in range(2000)) if not r.is_success)
            assert (response.status_code, response.json()["code"]) == (507, "storage-full")
            assert len(everything(lab.admin, "/customers", q="disk")) == len(made)
            if session:
                path = f"/calibration-sessions/{session['id']}"
                approval = lab.signatory.post(f"{path}/approve", {"acceptances": {}})
                assert approval.status_code in (200, 507), approval.text
        ok(add())
        if session:
            issued = lab.admin.read(path)
            assert (issued["status"] == "issued") == approval.is_success
            certificate = issued["certificate"] or lab.approve(session)["certificate"]
            assert lab.admin.get(f"/certificates/{certificate['id']}/pdf").content[:4] == b"%PDF"
    stored = everything(lab.admin, "/customers", q="disk")
    assert sorted(each["name"] for each in stored) == sorted(made)
    assert problems(lab.database) == []
