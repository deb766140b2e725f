"""Procedures from the presets, and ordinary work to make slips in. Readings are synthesised."""

import html
import re

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import page
from tests.support.lab import AIR, days_from_now

SESSIONS = "/calibration-sessions"
PIPETTE = {
    "kind": "micropipette", "unit": "µL", "material": "polypropylene", "range_min": "100",
    "range_max": "1000", "division": "2", "meniscus_half_width": None, "accuracy_class": None,
}  # fmt: skip
FIXED = PIPETTE | {"range_min": None, "range_max": "100", "division": None}
# What a balance shows for 1 mL of water at 20.1 °C.
GRAMS_A_ML = 0.997135
SCATTER = (-1.5, -1.1, -0.7, -0.35, -0.1, 0.1, 0.35, 0.7, 1.1, 1.5)


def preset(lab, key, **settings):
    [found] = [p for p in lab.admin.read("/procedure-presets")["items"] if p["key"] == key]
    given = found["procedure"]
    lab.made += 1
    given["code"] += f"-{lab.made}"
    given["settings"] |= {"standards": lab.standards} | settings
    return lab.admin.create("/procedures", given)["id"]


def delivered(microlitres, s=0.2, nominal=None, **fields):
    """Ten tared weighings with this mean and, nearly, this standard deviation."""
    volumes = (microlitres + s * each / 0.951 for each in SCATTER)
    rows = [{"loaded_g": f"{v * GRAMS_A_ML / 1000:.7f}", "temperature_c": "20.1"} for v in volumes]
    return {"nominal": nominal or microlitres, "weighings": rows, **fields}


def three_points(**fields):
    return [delivered(volume, **fields) for volume in (100, 500, 1000)]


def pipetting(lab, series=None, item=PIPETTE, settings=None, readings=None, **fields):
    """A sound draft under the micropipette preset, unless the arguments spoil it."""
    taken = {"mode": "tared", "tare_load_g": "9.5", "air": AIR, "series": series or three_points()}
    return lab.draft(
        lab.instrument(**item),
        procedure_id=preset(lab, "micropipette", **(settings or {})),
        readings=taken | (readings or {}),
        **fields,
    )


def balance(lab, points, certificate=None, **fields):
    """Makes a balance the laboratory's usual one. `points` gives each load its error and U."""
    lab.made += 1
    named = {"kind": "balance", "name": "Balance", "identification": f"B-{lab.made}"}
    made = lab.admin.create("/standards", named | {"resolution": "0.0001"} | fields)["id"]
    entry = {
        "issuer": "Example Institute",
        "number": f"B-{lab.made}",
        "calibrated_on": days_from_now(-30),
        "points_are": "error",
        "points": [{"at": at, "value": error, "U": U} for at, (error, U) in points.items()],
    }
    lab.admin.create(f"/standards/{made}/certificates", entry | (certificate or {}))
    lab.standards = lab.standards | {"balance": made}
    lab.revise(standards=lab.standards)
    return made


def microbalance(lab, **certificate):
    points = {"0": ("0", "0.000006"), "1": ("0", "0.000008"), "10": ("0", "0.000023")}
    return balance(lab, points | {"22": ("0", "0.00003")}, certificate, resolution="0.000001")


def at(session, action=""):
    return f"{SESSIONS}/{session['id']}/{action}".removesuffix("/")


def evaluation(lab, session):
    return lab.technician.read(at(session, "evaluation"))


def told(lab, session):
    """Each finding and problem, as its key, its gravity and its field."""
    found = evaluation(lab, session)
    return [
        *((each["key"], each["severity"], each["field"]) for each in found["findings"]),
        *((each["code"], "error", each["field"]) for each in found["problems"]),
    ]


def keys(lab, session):
    return [key for key, _, _ in told(lab, session)]


def point(lab, session, index=0):
    return evaluation(lab, session)["result"]["results"][index]


def figures(lab, session, index=0):
    reported = point(lab, session, index)["reported"]
    return reported["value"], reported["U"]


def submit(lab, session):
    return lab.technician.create(at(session, "submit"))


def content_of(lab, session):
    """Takes a draft or a submitted session to its certificate, accepting today's warnings."""
    if lab.auditor.read(at(session))["status"] == "draft":
        submit(lab, session)
    issued = lab.approve(lab.auditor.read(at(session)))["certificate"]
    return lab.auditor.read(f"/certificates/{issued['id']}/json")


def text_of(content):
    """What the certificate says: a line for each paragraph and row, with bars between cells."""
    body = page.html(Content.model_validate(content)).partition("<body>")[2]
    body = re.sub(r"\s+", " ", body)
    body = re.sub(r"</t[dh]>", " | ", body).replace('<div class="unit">', " <span>")
    body = re.sub(r"\)</div> \|", ") |", body)
    body = re.sub(r"</(tr|p|div|li|h\d)>|<br>", "\n", body)
    lines = html.unescape(re.sub(r"<[^>]+>", "", body)).split("\n")
    return "\n".join(filter(None, (" ".join(line.split()).strip("| ") for line in lines)))


def printed(lab, session):
    return text_of(content_of(lab, session))


def confirm_limits(lab, key):
    [found] = [p for p in lab.admin.read("/limit-table-presets")["items"] if p["key"] == key]
    return lab.admin.create("/limit-tables", found["table"])
