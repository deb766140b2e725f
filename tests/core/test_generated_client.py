"""A client that openapi-python-client generates from our document does a calibration."""

import importlib
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from uuid import UUID

import pytest
import yaml

from menisco.api.document import finish
from tests.fixtures.test_released_programs import today
from tests.support.lab import FLASK, flask_readings

MICRO, MU = "\u00b5L", "\u03bcL"


def test_no_two_schemas_share_a_title():
    titles = Counter(each["title"].lower() for each in today()["components"]["schemas"].values())
    assert [title for title, count in titles.items() if count > 1] == []


def test_every_operation_declares_its_errors_as_problem_documents():
    declared = {
        (status, *response["content"])
        for operations in today()["paths"].values()
        for operation in operations.values()
        for status, response in operation["responses"].items()
        if status[0] in "45"
    }
    assert declared == {("4XX", "application/problem+json"), ("5XX", "application/problem+json")}


def test_choices_that_would_give_one_constant_are_named():
    schemas = {"A": {"enum": [MICRO, MU, "mL", "ML", "%", "1", None]}, "B": {"enum": ["mL", "L"]}}
    finish({"components": {"schemas": schemas}, "paths": {}})
    assert schemas["A"]["x-enum-varnames"] == [
        "MICRO_L",
        "MU_L",
        "ML",
        "ML_2",
        "PERCENT",
        "VALUE_1",
    ]
    assert "x-enum-varnames" not in schemas["B"]


@pytest.fixture
def generated(tmp_path, monkeypatch):
    """Imports one of the client's modules. The generator warns of anything that it leaves out."""
    (tmp_path / "openapi.json").write_text(json.dumps(today()))
    config = yaml.safe_load((Path(__file__).parents[2] / "examples/client.yaml").read_text())
    (tmp_path / "config.json").write_text(json.dumps(config | {"post_hooks": []}))
    options = "--path openapi.json --config config.json --meta none --output-path generated"
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    done = subprocess.run(
        [*command, *options.split()], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    monkeypatch.syspath_prepend(tmp_path)
    yield lambda name: importlib.import_module(f"generated.{name}")
    # Hypothesis would draw its examples from the constants in these modules.
    for name in [each for each in sys.modules if each.partition(".")[0] == "generated"]:
        del sys.modules[name]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::SyntaxWarning")  # it is left unformatted
@pytest.mark.only("sqlite")
def test_the_client_is_whole_and_takes_an_item_to_its_certificate(lab, generated, no_pdf):
    models = generated("models")

    def call(caller, operation, *ids, **given):
        client = generated("client").AuthenticatedClient("", "", raise_on_unexpected_status=True)
        lab.client.headers["Authorization"] = f"Bearer {caller.token}"
        client.set_httpx_client(lab.client)
        try:
            return generated(f"api.{operation}").sync(*ids, client=client, **given)
        finally:
            del lab.client.headers["Authorization"]

    def register(name, **fields):
        given = FLASK | {"customer_id": lab.customers["a"], "identification": name} | fields
        body = models.InstrumentIn.from_dict(given)
        return call(lab.technician, "instruments.create_instrument", body=body)

    assert register("MICRO", unit=MICRO).unit == register("MU", unit=MU).unit == MICRO
    problem = register("wrong", range_max="many")
    assert isinstance(problem, models.Problem) and problem.errors[0].field == "range_max"

    item = register("FLASK")
    given = {"instrument_id": str(item.id), "procedure_id": lab.procedure_id}
    body = models.SessionIn.from_dict(given | {"readings": flask_readings()})
    session = call(lab.technician, "calibration_sessions.create_session", body=body)
    submitted = call(lab.technician, "calibration_sessions.submit_session", session.id)
    as_sent = lab.technician.read(f"/calibration-sessions/{session.id}")["result"]
    assert submitted.result.to_dict() == as_sent
    approved = call(
        lab.signatory, "calibration_sessions.approve_session", session.id, body=models.Approval()
    )
    [listed] = call(lab.customer_a, "certificates.list_certificates", q="FLASK").items
    assert listed.id == approved.certificate.id and isinstance(listed.id, UUID)
    exported = call(lab.customer_a, "certificates.download_certificate_pdf", listed.id)
    assert exported.payload.read().startswith(b"%PDF")
