"""Schemathesis sends valid and invalid requests from the OpenAPI document; none may get a 5xx.

The application runs in this process, on the example laboratory, with no way out to the network.
The short form takes a seeded sample of the operations; the full form takes all, many times each.
"""

import io
import json
import random
import socket
import traceback
import uuid
from collections import Counter
from contextlib import suppress
from functools import cache

import hypothesis
import pypdf
import pytest
import schemathesis
from sqlmodel import SQLModel, select

from menisco.core.records import Record
from menisco.pdf import job, pool
from menisco.portal.webhooks import outbox
from tests.fixtures.make import LATEST, restored
from tests.support.integrity import problems
from tests.support.lab import Service

SEED = 17025
# The client sends no query of more than 64 kB, and one character may take 12 bytes there.
LONGEST_IN_A_QUERY = 4000


@pytest.fixture
def sealed_off(monkeypatch):
    def refuse(*arguments, **options):
        raise OSError("this test has no network")

    monkeypatch.setattr(outbox, "deliver_due", lambda database: False)
    # PostgreSQL's driver has sockets of its own.
    for owner, name in ((socket.socket, "connect"), (socket, "getaddrinfo")):
        monkeypatch.setattr(owner, name, refuse)
    # Pages are still composed; laying each one out would only slow the search.
    blank, pdf = pypdf.PdfWriter(), io.BytesIO()
    blank.add_blank_page(100, 100)
    blank.write(pdf)
    monkeypatch.setattr(pool.shared, "render", lambda *_: job.Output(pdf.getvalue()))


class Records:
    """Real ids in place of generated ones, which would all end in a 404."""

    def __init__(self, database):
        self.ids, self.chance = {}, random.Random(SEED)
        with database.reading() as db:
            for mapper in SQLModel._sa_registry.mappers:
                if issubclass(table := mapper.class_, Record):
                    query = select(table.id).order_by(table.created_at)
                    self.ids[table.__tablename__] = [str(each) for each in db.exec(query)]

    def named(self, hint, generated):
        stem = hint.removesuffix("_ids").removesuffix("_id").replace("-", "_").removesuffix("s")
        tables = [self.ids[name] for name in sorted(self.ids) if name.endswith(f"{stem}s")]
        with suppress(ValueError, IndexError):
            uuid.UUID(generated)
            return self.chance.choice(self.chance.choice(tables))
        return generated

    def within(self, value, hint):
        if isinstance(value, dict):
            return {name: self.within(child, str(name)) for name, child in value.items()}
        if isinstance(value, list):
            return [self.within(child, hint) for child in value]
        return self.named(hint, value) if isinstance(value, str) else value

    def request_for(self, case):
        parts = case.path.split("/")
        in_path = {
            name: self.within(value, parts[parts.index(f"{{{name}}}") - 1])
            for name, value in case.path_parameters.items()
        }
        return case.operation.Case(
            path_parameters=in_path,
            headers=case.headers,
            query=self.within(case.query, ""),
            body=self.within(case.body, ""),
            media_type=case.media_type,
        ).as_transport_kwargs(base_url="http://testserver")


def send(caller, request):
    headers = {name.lower(): value.encode("latin-1") for name, value in request["headers"].items()}
    if request["method"] == "PATCH":
        headers["if-match"] = "*"
    content = json.dumps(request["json"]) if "json" in request else request.get("data")
    params = {
        name: value[:LONGEST_IN_A_QUERY] if isinstance(value, str) else value
        for name, value in (request.get("params") or {}).items()
    }
    return caller.client.request(
        request["method"],
        request["url"],
        params=params,
        headers=headers | {"authorization": f"Bearer {caller.token}"},
        content=content,
    )


@cache
def generated(app, full):
    """Made once for both databases."""
    schema = schemathesis.openapi.from_dict(app.openapi())
    operations = [each.ok() for each in schema.get_all_operations()]
    if not full:
        operations = random.Random(SEED).sample(operations, 15)
    return [case for operation in operations for case in cases(operation, 30 if full else 3)]


def cases(operation, count):
    found = []
    settings = hypothesis.settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    for mode in schemathesis.GenerationMode:

        @settings
        @hypothesis.given(operation.as_strategy(generation_mode=mode))
        def note(case):
            found.append(case)

        # An operation that takes nothing has no invalid request.
        with suppress(hypothesis.errors.Unsatisfiable):
            note()
    return found


@pytest.fixture
def example(installations, no_pdf, sealed_off):
    settings = restored(LATEST, installations)
    settings.requests_per_minute = 0
    with Service(settings) as service:
        yield service
    installations.discard(settings)


def test_no_generated_request_gets_a_server_error(example, full):
    # Noted before the caller's own account is made, so that no request can disable it.
    records = Records(example.database)
    caller = example.account("generator", "admin", "technician", "signatory")
    statuses, failures = Counter(), {}
    for case in generated(example.client.app, full):
        request = records.request_for(case)
        try:
            status, said = (answer := send(caller, request)).status_code, answer.text
        except Exception:
            status, said = 500, traceback.format_exc(limit=-4)
        statuses[status] += 1
        if status >= 500:
            failures.setdefault(case.operation.label, f"{str(request)[:1500]}\n{said}")
    print(dict(sorted(statuses.items())))
    assert not failures, "\n\n".join(failures.values())
    assert statuses[200] and statuses[422]
    assert problems(example.database) == []
