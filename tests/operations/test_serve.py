import http.client
import json
import logging
import socket
import sys
from contextlib import closing

import pytest
from pydantic import TypeAdapter

from menisco import serving
from menisco.api import bodies
from menisco.core.settings import Settings
from menisco.operations import logs
from tests.support.commands import menisco
from tests.support.lab import PASSWORD, Api, ok
from tests.support.postgresql import free_port
from tests.support.server import Server

pytestmark = pytest.mark.slow

KEY = {"MENISCO_SECRET_KEY": "a key for this test"}


@pytest.fixture
def serve(tmp_path, monkeypatch):
    """Runs the command up to the point where it would start to listen."""
    monkeypatch.setattr(logs, "configure", lambda settings: None)
    monkeypatch.setattr(serving, "configured", lambda settings, workers, tls: None)
    monkeypatch.setattr(serving, "serve", lambda config, listener: not listener.close())
    settings = Settings(data_dir=tmp_path / "data")
    return lambda *more, **given: menisco(settings, "serve", "--port", free_port(), *more, **given)


def test_a_busy_port_is_named(serve):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = serve("--port", port := taken.getsockname()[1])
    assert done.status == 2 and f"Port {port} is in use" in done.errors


def test_an_unreachable_database_is_explained_without_its_password(serve):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"postgresql://menisco:hunter2@127.0.0.1:{deaf.getsockname()[1]}/menisco"
        done = serve(MENISCO_DATABASE_URL=url, **KEY)
        assert "MENISCO_SECRET_KEY" in serve(MENISCO_DATABASE_URL=url).errors
    assert done.status == 2 and "cannot be reached" in done.errors and "refused" in done.errors
    assert "hunter2" not in done.errors + done.output


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MENISCO_DATABASE_URL", "hunter2"),
        ("MENISCO_DATABASE_URL", "mysql://menisco:hunter2@127.0.0.1/menisco"),
        ("MENISCO_DATABASE_URL", "postgresql://menisco:a@hunter2@127.0.0.1/menisco"),
        ("MENISCO_PUBLIC_URL", "lims.example.org"),
        ("MENISCO_REQUESTS_PER_MINUTE", "many"),
        ("MENISCO_DATA_DIR", f"{__file__}/data"),
    ],
)
def test_a_wrong_setting_is_named(serve, name, value):
    done = serve(**KEY, **{name: value})
    assert done.status == 2 and done.errors.startswith(name) and "hunter2" not in done.errors


def test_serving_a_network_without_a_public_address_is_warned_of(serve, monkeypatch):
    assert serve().errors == ""
    monkeypatch.setattr(serving, "is_loopback", lambda listener: False)
    assert "QR code" in serve().errors
    assert serve(MENISCO_PUBLIC_URL="https://lims.example.org").errors == ""


def test_an_error_is_logged_without_the_values_it_quotes():
    url = "postgresql://menisco:hunter2@127.0.0.1/menisco"
    formatter = logs.JsonLines(Settings(database_url=url, secret_key="the-server-key"))
    try:
        try:
            TypeAdapter(int).validate_python("a typed password")
        except ValueError as error:
            said = f"{url} the-server-key menisco_{'t' * 43} https://example.org/hook?key=k3y"
            raise RuntimeError(said) from error
    except RuntimeError:
        given = ("GET /api/v1/shared/s3cret\nforged", (), sys.exc_info())
        line = formatter.format(logging.LogRecord("any", logging.ERROR, "", 0, *given))
    assert [error["type"] for error in json.loads(line)["errors"]] == [
        "RuntimeError",
        "ValidationError",
    ]
    for secret in ("\n", "hunter2", "the-server-key", "tttt", "k3y", "s3cret", "typed password"):
        assert secret not in line


def sent_whole_then_read(server, body):
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)) as connection:
        connection.request("POST", "/api/v1/readings/parse", body, {"Connection": "close"})
        return connection.getresponse().status


@pytest.mark.only("sqlite")
def test_a_real_server_trusts_its_proxy_and_logs_no_secret(installations):
    with Server(installations.new()) as server:
        code = server.output().split("#")[-1].strip()
        account = {"code": code, "username": "first", "name": "First", "password": PASSWORD}
        proxied = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "203.0.113.9"}
        answer = server.anonymous.post("/setup", account, headers=proxied)
        assert "Secure" in answer.headers["set-cookie"]
        assert "Strict-Transport-Security" in answer.headers
        cookie = answer.cookies["menisco_session"]
        signed_in = Api(server.client, cookie)
        token = signed_in.create("/tokens", {"name": "A program"})["token"]
        ok(Api(server.client, token).get("/customers", params={"q": "a-searched-name"}))
        for path in ("/verify/C0DE", "/api/v1/verify/C0DE", "/api/v1/shared/C0DE", "/x/C0DE"):
            server.client.get(path)
        # As through nginx, which by default asks for each connection to be closed.
        assert sent_whole_then_read(server, bytes(3 * bodies.FILE_LIMIT)) == 413
        server.stop()

    log = server.log()
    assert len(log) == len(server.errors().splitlines())
    setup = next(line for line in log if line.get("request_id") == answer.headers["x-request-id"])
    assert (setup["route"], setup["status"], setup["client"]) == ("/setup", 201, "203.0.113.9")
    assert "/shared/{secret}" in [line.get("route") for line in log]
    for secret in (code, PASSWORD, cookie, token, "C0DE", "a-searched-name"):
        assert secret not in server.errors()
