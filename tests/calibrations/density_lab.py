"""Standards, procedures and synthesised readings for the density methods."""

from tests.support.lab import AIR, days_from_now

SILICON = ["0.000007674", "0.00000001341"]


def standard(lab, kind, certificate=None, **fields):
    given = {"kind": kind, "name": kind, "identification": kind.upper(), **fields}
    made = lab.admin.create("/standards", given)["id"]
    if certificate:
        issue = {"issuer": "Example Institute", "number": f"{kind}-1"}
        dated = issue | {"calibrated_on": days_from_now(-50)}
        lab.admin.create(f"/standards/{made}/certificates", dated | certificate)
    return made


def pycnometer(lab, certificate=None, **fields):
    volume = {"volume_ml": {"value": "50.1153", "U": "0.0019", "k": "2.11"}}
    return standard(
        lab, "pycnometer", volume | (certificate or {}), expansion=["0.00001"], **fields
    )


def sinker(lab, **fields):
    certificate = {
        "mass_g": {"value": "234.01437", "U": "0.0004", "dof": "40"},
        "volume_ml": {"value": "100.5275", "U": "0.0006", "dof": "20"},
        "correlation": "0.7",
    }
    return standard(lab, "sinker", certificate, expansion=SILICON, **fields)


def weights(lab, mass="113.00003"):
    return standard(lab, "weights", {"mass_g": {"value": mass, "U": "0.00004"}})


def series(empty, *loaded, temperature="20.00", **fields):
    rows = [{"empty_g": empty, "loaded_g": g, "temperature_c": temperature} for g in loaded]
    return {"weighings": rows, **fields}


def draft(lab, method, standards, readings=None, settings=None, item=None, **fields):
    """`readings` is a list of series, or else all the readings."""
    lab.made += 1
    procedure = {
        "code": f"D-{lab.made}",
        "method": method,
        "title": "Density",
        "identification": "In-house procedure",
        "settings": {"standards": lab.standards | standards, **(settings or {})},
    }
    item = {"customer_id": lab.customers["a"], "identification": f"S-{lab.made}"} | (
        item or {"kind": "liquid-sample"}
    )
    given = {
        "procedure_id": lab.admin.create("/procedures", procedure)["id"],
        "instrument_id": lab.technician.create("/instruments", item)["id"],
    }
    if readings is not None:
        given["readings"] = (
            {"air": AIR, "series": readings} if isinstance(readings, list) else readings
        )
    return lab.technician.create("/calibration-sessions", given | fields)


def path(session, rest=""):
    return f"/calibration-sessions/{session['id']}{rest}"


def evaluation(lab, session):
    return lab.technician.read(path(session, "/evaluation"))


def issue(lab, session):
    return lab.approve(lab.technician.create(path(session, "/submit")))


FILLINGS = [series("31.2046", "81.1753", "81.1747", "81.1751", "81.1777", "81.1762")]
RUNS = [
    series("23.6713", "136.7999", "136.8000"),
    series("23.6713", "136.8004", "136.8003"),
    series("23.6713", "136.8008", "136.8009"),
]
