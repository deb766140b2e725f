from datetime import date

import pytest

from menisco.core.dates import add_months
from tests.calibrations.density_lab import FILLINGS, draft, issue, pycnometer
from tests.checks.checks_lab import WATER_PLAN, certify, check, plan
from tests.support.lab import FLASK_LOADED, days_from_now, flask_readings, refused

pytestmark = pytest.mark.usefixtures("no_pdf")


def due(caller, **filters):
    return caller.read("/due-dates", **filters)["items"]


def after(ago, months):
    return add_months(date.fromisoformat(days_from_now(-ago)), months).isoformat()


def test_standards_and_checks_are_listed_soonest_first_with_their_state(lab):
    certify(lab, "barometer", {"850": "0", "1050": "0"}, 50, valid_until=days_from_now(30))
    certify(lab, "hygrometer", {"20": "0", "90": "0"}, 50, valid_until=days_from_now(-1))
    check(lab, plan(lab), "100.1", ago=3)
    lab.technician.create("/check-plans", WATER_PLAN | {"interval_days": 40})
    listed = due(lab.auditor, due_to=days_from_now(60))
    assert [(row["name"], row["days_left"], row["state"]) for row in listed] == [
        ("balance (BALANCE): 100 g weight", -3, "failed"),
        ("hygrometer (HYGROMETER)", -1, "overdue"),
        ("barometer (BAROMETER)", 30, "due-soon"),
        ("Water", 40, "ok"),
    ]
    assert due(lab.auditor, q="BARÔ") == listed[2:3]


def test_a_balance_and_a_thermometer_used_in_water_are_listed_until_they_have_a_plan(lab):
    lab.submitted()
    listed = due(lab.auditor, kind="check")
    assert {(row["standard"]["name"], row["basis"], row["days_left"]) for row in listed} == {
        ("balance", "no-plan", 82),
        ("liquid_thermometer", "no-plan", 82),
    }


def test_an_instruments_date_follows_its_certificates_and_the_most_specific_interval(lab):
    def dates():
        return [(row["due_on"], row["basis"]) for row in due(lab.auditor, kind="instrument")]

    flask = lab.instrument()
    assert dates() == []
    newer = lab.issued(flask, calibrated_on=days_from_now(-5))
    lab.issued(flask, calibrated_on=days_from_now(-40))
    assert dates() == [(after(5, 36), "recommended")]
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"agreed_interval_months": 12})
    assert dates() == [(after(5, 12), "agreed")]
    lab.admin.edit(f"/instruments/{flask['id']}", {"interval_months": 6})
    assert dates() == [(after(5, 6), "instrument")]
    lab.signatory.create(f"/certificates/{newer['id']}/withdraw", {"reason": "Wrong flask"})
    assert dates() == [(after(40, 6), "instrument")]
    lab.admin.edit(f"/instruments/{flask['id']}", {"archived": True})
    issue(lab, draft(lab, "pycnometer-density", {"pycnometer": pycnometer(lab)}, FILLINGS))
    assert dates() == []


def test_a_customer_sees_its_own_instruments_dates_and_nothing_else(lab):
    own, other = lab.issued(customer="a"), lab.issued(customer="b")
    assert [row["certificate"]["id"] for row in due(lab.customer_a)] == [own["id"]]
    for filters in ({"kind": "standard"}, {"kind": "check"}, {"customer_id": lab.customers["b"]}):
        assert due(lab.customer_a, **filters) == []
    assert due(lab.customer_a, q="customer b") == []
    history = f"/instruments/{other['instrument_id']}/history"
    assert lab.customer_a.get(history).status_code == 404

    lab.admin.edit(f"/instruments/{other['instrument_id']}", {"customer_id": lab.customers["a"]})
    assert due(lab.customer_b) == []
    bought = lab.customer_a.read(history)
    assert (bought["series"], bought["due"]["certificate"]) == ([], None)


def test_pages_of_mixed_kinds_miss_and_repeat_nothing(lab):
    for months in (1, 1, 24, 24):
        lab.issued(lab.instrument(interval_months=months))
    paged, cursor = [], {}
    while cursor is not None:
        page = lab.auditor.read("/due-dates", limit=3, **cursor)
        paged += page["items"]
        cursor = page["next"] and {"cursor": page["next"]}
    assert len(paged) == 4 + 5 + 2
    assert paged == due(lab.auditor) == sorted(paged, key=lambda row: row["due_on"])
    refused(lab.auditor.get("/due-dates", params={"cursor": "é"}), 422, "cursor-invalid")


def test_the_history_gives_each_valid_certificates_printed_deviation_and_U(lab):
    flask = lab.instrument(error_limit="0.1")
    fuller = flask_readings([f"{float(g) + 0.2:.4f}" for g in FLASK_LOADED])
    later = lab.issued(flask, readings=fuller, conformity=True)
    earlier = lab.issued(flask, calibrated_on=days_from_now(-90))
    lab.signatory.create(f"/certificates/{lab.issued(flask)['id']}/withdraw", {"reason": "Slip"})
    [series] = lab.customer_a.read(f"/instruments/{flask['id']}/history")["series"]
    assert (series["nominal"], series["unit"]) == ("100", "mL")
    assert [entry["verdict"] for entry in series["entries"]] == [None, "fail"]
    for entry, issued in zip(series["entries"], (earlier, later), strict=True):
        [point] = lab.auditor.read(f"/certificates/{issued['id']}/json")["result"]["results"]
        assert [entry[n] for n in ("deviation", "U")] == [
            point["reported"][n] for n in ("deviation", "U")
        ]
