"""Certificates that we issue for our own standards, and what then rests on them."""

import pytest

from tests.calibrations import density_lab
from tests.comparison.comparison_lab import Work, heading, points, rows, standard
from tests.support import weights
from tests.support.lab import ok, refused

pytestmark = pytest.mark.usefixtures("no_pdf")


def adopt(lab, standard_id, session):
    given = {"certificate_id": session["certificate"]["id"]}
    return lab.technician.post(f"/standards/{standard_id}/own-certificates", given)


def offers(lab, session):
    return lab.auditor.read(f"/certificates/{session['certificate']['id']}/standards")["items"]


def at(*temperatures):
    return [
        {"nominal": t, "rows": rows(t=f"{t} {t} {t} {t}", i=f"{t}.1 {t}.1 {t}.1 {t}.1")}
        for t in temperatures
    ]


def ours(lab, work, name):
    """One thermometer, as a standard with no certificate and as an item."""
    named = {"identification": name, "serial_number": f"S/N {name}"}
    return standard(lab, "reference_thermometer", False, **named), work.item(**named)


def test_our_thermometers_certificate_becomes_its_own_and_a_correction_follows_the_chain(lab):
    work = Work(lab, "thermometer")
    second, item = ours(lab, work, "T-2")
    session = work.issue(item, at("10", "30"))
    assert [(one["id"], one["entry_id"], one["obstacle"]) for one in offers(lab, session)] == [
        (second, None, None)
    ]
    entry = ok(adopt(lab, second, session))
    stated = [(float(one["at"]), float(one["value"])) for one in entry["points"]]
    assert (entry["points_are"], stated) == ("error", [(10.1, 0.11), (30.1, 0.11)])
    assert offers(lab, session)[0]["entry_id"] == entry["id"]

    using = lab.standards | {"reference_thermometer": second}
    later = work.issue(None, at("20"), standards=using)
    assert later["result"]["results"][0]["value"] == pytest.approx(0.21)
    corrected = {"standard_certificate": heading() | points("-30", "60", U="0.02", error="0.51")}
    first = work.standards["reference_thermometer"]
    affected = lab.auditor.create(f"/standards/{first}/impact", corrected)["items"]
    shifts = {float(one["shift"]) for each in affected for one in each["changes"]["results"]}
    assert (len(affected), shifts) == (2, {0.5})


def test_a_standard_is_not_traced_to_itself_directly_or_through_a_chain(lab):
    work = Work(lab, "thermometer")
    first = work.standards["reference_thermometer"]
    lab.admin.edit(f"/standards/{first}", {"serial_number": "1"})
    itself = work.item(identification="REFERENCE_THERMOMETER", serial_number="1")
    refused(
        work.submit(itself, at("20")), 422, "traced-to-itself", "standards.reference_thermometer"
    )

    second, item = ours(lab, work, "T-2")
    ok(adopt(lab, second, work.issue(item, at("10", "30"))))
    using = lab.standards | {"reference_thermometer": second}
    loop = refused(work.submit(itself, at("20"), standards=using), 422, "traced-to-itself-through")
    assert "T-2 ← REFERENCE_THERMOMETER" in loop["message"]

    # Under another name it passes the bench, and is stopped when its certificate is entered.
    disguised = work.issue(None, at("15", "25"), standards=using)
    assert offers(lab, disguised) == []
    refused(adopt(lab, first, disguised), 422, "traced-to-itself-through", "certificate_id")


def test_weights_are_not_weighed_on_the_balance_that_they_calibrated(lab):
    ids = weights.equip(lab)
    lab.admin.edit(f"/standards/{ids['weights']}", {"serial_number": "1"})
    draft = weights.draft(lab, ids, readings=weights.readings())
    submitted = ok(lab.technician.post(f"/calibration-sessions/{draft['id']}/submit"))
    ok(adopt(lab, lab.standards["balance"], lab.approve(submitted)))

    # As a comparator against other weights, it lends only its resolution.
    work = Work(lab, "weight-abba")
    item = work.item(identification="SET", serial_number="1")
    ok(work.submit(item))

    direct = {"name": "B1", "label": "Mass", "source": "standard", "unit": "g", "role": "balance"}
    ok(work.revise(model="B1", inputs=[direct]))
    read = rows(b1="100.0008 100.0009 100.0007")
    ok(work.try_it(rows=read, expected_value="100.0001"))
    loop = refused(work.submit(item, [work.series(rows=read)]), 422, "traced-to-itself-through")
    assert "BALANCE ← SET" in loop["message"]


def test_a_customers_item_of_the_same_name_is_not_ours(lab):
    work = Work(lab, "thermometer")
    session = work.issue(work.item(identification="REFERENCE_THERMOMETER", serial_number="9"))
    assert offers(lab, session) == []
    second, _ = ours(lab, work, "T-2")
    refused(adopt(lab, second, session), 422, "certificate-of-other-serial", "certificate_id")
    refused(adopt(lab, lab.standards["balance"], session), 422, "certificate-not-for-standard")


def test_the_rooms_own_hygrometer_may_state_the_air_while_it_is_calibrated(lab):
    work, own = Work(lab, "hygrometer"), lab.standards["hygrometer"]
    entry = ok(adopt(lab, own, work.issue()))
    assert [(one["at"], one["value"]) for one in entry["points"]] == [("52.0", "1.9")]


def test_a_barometer_takes_the_mean_of_rising_and_falling(lab):
    work = Work(lab, "pressure-gauge")
    item = work.item(kind="barometer", unit="kPa", range_min="80", range_max="110", division="0.01")
    series = [
        {"nominal": "100", "direction": way, "rows": rows(p="1.000 1.000", i=f"{read} {read}")}
        for way, read in (("rising", "100.10"), ("falling", "100.30"))
    ]
    session = work.issue(item, series)
    (point,) = ok(adopt(lab, lab.standards["barometer"], session))["points"]
    expanded = 10 * float(session["result"]["results"][0]["reported"]["U"]) + 1
    assert [float(point[name]) for name in ("at", "value", "U")] == pytest.approx(
        [1002, 2, expanded]
    )


def test_a_weight_becomes_a_standard_but_does_not_replace_a_set(lab):
    work = Work(lab, "weight-abba")
    session = work.issue()
    single = standard(lab, "weight_set", False, identification="W-1")
    (piece,) = ok(adopt(lab, single, session))["artefact"]["pieces"]
    assert (piece["name"], float(piece["mass"]["value"]), piece["mpe"]) == (
        "100 g",
        100.00025,
        "0.0005",
    )
    plain = standard(lab, "weight_set", False, identification="W-2", kind="weights")
    assert float(ok(adopt(lab, plain, session))["mass_g"]["value"]) == 100.00025
    two = {"artefact": {"pieces": [piece, piece | {"name": "100 g *"}]}}
    whole = standard(lab, "weight_set", two, identification="W-3")
    refused(adopt(lab, whole, session), 422, "certificate-of-one-piece")
    refused(adopt(lab, work.standards["weight_set"], session), 422, "traced-to-itself")


def test_a_density_meter_becomes_a_standard(lab):
    work = Work(lab, "density-meter")
    meter = standard(lab, "reference_density", False)
    (point,) = ok(adopt(lab, meter, work.issue()))["points"]
    assert (point["at"], point["value"]) == ("0.998240", "0.000035")


def test_a_liquid_that_we_certified_calibrates_a_density_meter(lab):
    alpha = {"value": "0.0002", "half_width": "0.00001"}
    pycnometer = {"pycnometer": density_lab.pycnometer(lab)}
    draft = density_lab.draft(
        lab, "pycnometer-density", pycnometer, density_lab.FILLINGS, liquid_expansion_per_c=alpha
    )
    certified = density_lab.issue(lab, draft)
    liquid = standard(lab, "reference_liquid", False)
    ok(adopt(lab, liquid, certified))
    work = Work(lab, "density-meter", tried=False, standards={"reference_liquid": liquid})
    density = float(certified["result"]["results"][0]["reported"]["value"])
    ok(work.try_it(expected_value=f"{0.99824 - density / (1 + 0.0002 * 0.01):.6f}"))
