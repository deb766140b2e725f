"""A throwaway PostgreSQL cluster on a free loopback port."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg

START_LIMIT_S = 60
FAST = ("fsync=off", "full_page_writes=off", "wal_level=minimal", "max_wal_senders=0")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def binaries():
    debian = sorted(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3])
    )
    initdb = debian[-1] if debian else shutil.which("initdb")
    if initdb is None:
        raise RuntimeError("PostgreSQL's initdb was not found: sudo apt-get install postgresql")
    return Path(initdb).resolve().parent


def _unprivileged():
    """PostgreSQL refuses to run as root."""
    if os.geteuid() != 0:
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


class Cluster:
    """`durable` keeps fsync on, as a benchmark must."""

    def __init__(self, *, durable=False):
        self.port, self.password = free_port(), secrets.token_hex(12)
        self._options = () if durable else FAST
        self._made = 0
        self.process = None

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="menisco-postgresql-"))
        try:
            self._initialise()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.crash()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _initialise(self):
        (self.folder / "password").write_text(self.password)
        self.hand_over(self.folder, self.folder / "password")
        options = "-D data -U menisco -E UTF8 --no-locale --no-sync --auth=md5 --pwfile=password"
        done = subprocess.run(
            [binaries() / "initdb", *options.split()],
            cwd=self.folder,
            capture_output=True,
            text=True,
            **_unprivileged(),
        )
        if done.returncode:
            raise RuntimeError(f"initdb failed: {done.stderr}")

    def hand_over(self, *paths):
        if owner := _unprivileged():
            for path in paths:
                os.chown(path, owner["user"], owner["group"])

    def start(self):
        options = (
            *(f"port={self.port}", "listen_addresses=127.0.0.1", "unix_socket_directories="),
            # Not UTC, so that code that depends on the server's zone fails here.
            "timezone=America/Sao_Paulo",
            *self._options,
        )
        with (self.folder / "log").open("a") as log:
            self.process = subprocess.Popen(
                [binaries() / "postgres", "-D", "data", *(f"--{option}" for option in options)],
                cwd=self.folder,
                stdout=log,
                stderr=log,
                **_unprivileged(),
            )
        deadline = time.monotonic() + START_LIMIT_S
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                return self.execute("SELECT 1")
            except psycopg.OperationalError:
                time.sleep(0.05)
        raise RuntimeError(f"PostgreSQL did not start: {(self.folder / 'log').read_text()}")

    def crash(self):
        """Stop with no checkpoint, so that the next start has to recover."""
        if self.process:
            self.process.send_signal(signal.SIGQUIT)
            self.process.wait()

    def url(self, name):
        return f"postgresql://menisco:{self.password}@127.0.0.1:{self.port}/{name}"

    def execute(self, statement, database="postgres"):
        with psycopg.connect(self.url(database), autocommit=True) as connection:
            connection.execute(statement)

    def create(self, template="template0", options=""):
        self._made += 1
        name = f"menisco_{self._made}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template} {options}")
        return name

    def drop(self, name):
        self.execute(f"DROP DATABASE {name} WITH (FORCE)")
