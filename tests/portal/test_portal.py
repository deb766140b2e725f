import hashlib
import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.support.lab import refused
from tests.support.server import Server

pytestmark = pytest.mark.usefixtures("no_pdf")

CLIENT = Path(__file__).parents[2] / "examples" / "portal_client.py"


def test_a_customer_follows_its_work_without_seeing_a_reading(lab):
    draft, submitted, certificate = lab.draft(), lab.submitted(), lab.issued()
    in_hand = lab.customer_a.read("/work")["items"]
    assert [(w["id"], w["state"]) for w in in_hand] == [
        (submitted["id"], "in-review"),
        (draft["id"], "in-progress"),
    ]
    assert set(in_hand[0]) == {
        "id",
        "state",
        "instrument",
        "received_on",
        "amendment",
        "certificate",
    }
    [done] = lab.customer_a.read("/work", finished=True)["items"]
    assert (done["state"], done["certificate"]["id"]) == ("issued", certificate["id"])


def test_the_laboratorys_notes_on_a_customer_stay_in_the_laboratory(lab):
    path = f"/customers/{lab.customers['a']}"
    assert lab.admin.edit(path, {"notes": "Pays late."})["notes"] == "Pays late."
    assert lab.customer_a.read(path)["notes"] is None


def test_the_feed_gives_each_changed_record_once_and_nothing_twice(lab):
    def news(**params):
        page = lab.customer_a.read("/changes", since=state["cursor"], **params)
        state.update(page)
        return [(change["type"], change["removed"]) for change in page["items"]]

    state, draft = {"cursor": "0"}, lab.draft()
    assert (news(limit=1), state["more"]) == ([("instrument", False)], True)
    assert (news(), state["more"]) == ([("work", False)], False)
    lab.technician.edit(f"/calibration-sessions/{draft['id']}", {"remarks": "Typing."})
    lab.issued(customer="b")
    assert (news(), state["cursor"]) == ([], "2")
    certificate = lab.approve(lab.technician.create(f"/calibration-sessions/{draft['id']}/submit"))[
        "certificate"
    ]
    lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "Wrong item."})
    assert news() == [("work", False), ("certificate", False)]
    assert state["items"][1]["certificate"]["status"] == "withdrawn"
    lab.technician.edit(
        f"/instruments/{draft['instrument_id']}", {"customer_id": lab.customers["b"]}
    )
    assert (news(), state["items"][0]["instrument"]) == ([("instrument", True)], None)
    assert (
        lab.customer_a.read(f"/certificates/{certificate['id']}")["instrument"]["identification"]
        == "ITEM-1"
    )


def test_a_customer_asks_for_a_calibration_and_reads_the_answer(lab):
    given = {"instrument_ids": [lab.instrument()["id"], lab.instrument()["id"]], "note": "Urgent"}
    path = f"/calibration-requests/{lab.customer_a.create('/calibration-requests', given)['id']}"
    [waiting] = lab.technician.read("/calibration-requests", status="open")["items"]
    assert [item["identification"] for item in waiting["instruments"]] == ["ITEM-1", "ITEM-2"]
    refused(lab.technician.post(f"{path}/decline", {}), 422, "value-missing", "reply")
    lab.technician.create(f"{path}/accept", {"reply": "Send them on Monday."})
    answered = lab.customer_a.read(path)
    assert (answered["status"], answered["reply"]) == ("accepted", "Send them on Monday.")
    refused(lab.customer_a.post(f"{path}/cancel"), 409, "request-closed")


def test_many_certificates_come_as_one_zip_with_the_withdrawn_set_apart(lab):
    valid, withdrawn, _ = lab.issued(), lab.issued(), lab.issued(customer="b")
    lab.signatory.create(f"/certificates/{withdrawn['id']}/withdraw", {"reason": "Wrong item."})
    response = lab.customer_a.get("/certificate-bundle", params={"format": ["pdf", "xml", "json"]})
    archive = zipfile.ZipFile(io.BytesIO(response.content))
    stems = (valid["number"], f"withdrawn/{withdrawn['number']}")
    assert set(archive.namelist()) == {
        f"{s}.{kind}" for s in stems for kind in ("pdf", "xml", "json")
    }
    assert json.loads(archive.read(f"{stems[0]}.json"))["number"] == valid["number"]
    sha256 = lab.customer_a.read(f"/certificates/{valid['id']}")["sha256"]
    assert hashlib.sha256(archive.read(f"{stems[0]}.pdf")).hexdigest() == sha256


def test_a_share_link_serves_the_pdf_until_it_is_revoked_expires_or_loses_its_certificate(
    lab, travel
):
    path = f"/certificates/{lab.issued()['id']}"
    made = [lab.technician.create(f"{path}/share-links", {"expires_in_days": d}) for d in (9, 1, 9)]
    revoked, short, lasting = (link["url"].partition("/api/v1")[2] for link in made)
    assert lab.anonymous.get(revoked).content == lab.auditor.get(f"{path}/pdf").content
    assert revoked.split("/")[-1] not in lab.auditor.get(f"{path}/share-links").text
    lab.technician.create(f"/share-links/{made[0]['id']}/revoke")
    travel(days=1)
    for link in (revoked, short):
        refused(lab.anonymous.get(link), 410, "share-link-ended")
    refused(lab.anonymous.get(f"{lasting}x"), 404, "share-link-unknown")
    assert lab.anonymous.get(lasting).status_code == 200
    lab.signatory.create(f"{path}/withdraw", {"reason": "Wrong item."})
    page = lab.anonymous.get(lasting, headers={"Accept": "text/html", "Accept-Language": "pt-PT"})
    assert (page.status_code, "foi anulado" in page.text) == (410, True)


@pytest.mark.only("sqlite")  # the feed itself is tested on both
@pytest.mark.slow
def test_the_example_client_keeps_a_folder_in_step(lab, tmp_path):
    first, folder = lab.issued(), tmp_path / "portal"
    with Server(lab.settings) as server:
        access = os.environ | {"MENISCO_URL": server.url, "MENISCO_TOKEN": lab.customer_a.token}

        def run():
            return subprocess.check_output([sys.executable, CLIENT, folder], env=access, text=True)

        assert run() == f"{first['number']} valid\n"
        assert (folder / f"{first['id']}.pdf").read_bytes().startswith(b"%PDF")
        lab.signatory.create(f"/certificates/{first['id']}/withdraw", {"reason": "Wrong item."})
        assert (run(), run()) == (f"{first['number']} withdrawn\n", "")
    assert list(folder.glob("*.pdf")) == []
