"""Short ways to plan and record checks, and see what a draft is told. Readings are synthesised."""

from tests.support.lab import days_from_now

STEADY = ["100.0001", "100.0002", "100.0001", "100.0000", "100.0001"]
WATER_PLAN = {"kind": "water-density", "name": "Water", "interval_days": 30}


def balance_plan(lab):
    plan = {"kind": "balance", "standard_id": lab.standards["balance"], "name": "100 g weight"}
    return plan | {"interval_days": 30, "reference": "100.0000", "limit": "0.0005"}


def plan(lab, **fields):
    return lab.technician.create("/check-plans", balance_plan(lab) | fields)


def check(lab, planned, *readings, ago=0, **fields):
    given = {"plan_id": planned["id"], "checked_on": days_from_now(-ago)}
    return lab.technician.create("/checks", given | {"readings": [*readings] or STEADY} | fields)


def findings(lab, ago=0, **fields):
    session = lab.draft(calibrated_on=days_from_now(-ago), **fields)
    return lab.technician.read(f"/calibration-sessions/{session['id']}/evaluation")["findings"]


def keys(found):
    return [(each["key"], each["severity"]) for each in found]


def certify(lab, role, corrections, ago=0, U="0.0001", **fields):
    """Enters another certificate for one of the laboratory's standards."""
    path = f"/standards/{lab.standards[role]}/certificates"
    return lab.technician.create(path, certificate(corrections, ago, U, **fields))


def certificate(corrections, ago=0, U="0.0001", **fields):
    return {
        "issuer": "Example Institute",
        "number": f"C-{ago}",
        "calibrated_on": days_from_now(-ago),
        "points_are": "correction",
        "points": [{"at": at, "value": value, "U": U} for at, value in corrections.items()],
    } | fields


def entries(lab, standard_id):
    return lab.technician.read(f"/standards/{standard_id}/certificates")["items"]
