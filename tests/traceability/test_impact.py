import pytest

from tests.calibrations import density_lab as density
from tests.checks.checks_lab import certificate, certify, entries
from tests.support.lab import days_from_now, flask_readings, refused

pytestmark = pytest.mark.usefixtures("no_pdf")

# The balance showed 0.1 % too little.
LOW = {"0": "0", "220": "0.22"}
SPAN = {"calibrated_from": days_from_now(-30), "calibrated_to": days_from_now(-20)}
IN_SPAN = {"calibrated_on": days_from_now(-25)}


def impact(lab, standard_id=None, query="", **given):
    path = f"/standards/{standard_id or lab.standards['balance']}/impact{query}"
    return lab.auditor.create(path, given)


def try_amend(lab, certificates, standard_id=None, **given):
    given |= {"certificate_ids": [each["id"] for each in certificates], "reason": "Faulty standard"}
    path = f"/standards/{standard_id or lab.standards['balance']}/impact/amendments"
    return lab.technician.post(path, given)


def amended(lab, issued, standard_id=None, **given):
    """The approved amendment's session."""
    response = try_amend(lab, [issued], standard_id, **given)
    assert response.status_code == 201, response.text
    return density.issue(lab, response.json()["amendments"][0]["session"])


def foreseen(item):
    return [{f["figure"]: f["after"] for f in r["figures"]} for r in item["changes"]["results"]]


def assert_as_foreseen(session, item):
    for figures, point in zip(foreseen(item), session["result"]["results"], strict=True):
        assert "value" in figures
        assert figures.items() <= point["reported"].items()


def own_standard(lab, kind, issued):
    made = density.standard(lab, kind, expansion=["0.00001"])
    lab.technician.create(f"/standards/{made}/own-certificates", {"certificate_id": issued["id"]})
    return made


def other_balance(lab):
    perfect = certificate({"0": "0", "320": "0"}, 50)
    return density.standard(lab, "balance", perfect, identification="B-2", resolution="0.00001")


def test_the_list_holds_the_certificates_of_the_span_ends_included(lab):
    issued = [lab.issued(calibrated_on=days_from_now(-ago)) for ago in (31, 30, 20, 19)]
    lab.issued(standards=lab.standards | {"balance": other_balance(lab)}, **IN_SPAN)
    waiting = lab.submitted(**IN_SPAN)
    first = impact(lab, query="?limit=1", **SPAN)
    second = impact(lab, query=f"?limit=1&cursor={first['next']}", **SPAN)
    listed = [item["certificate"]["id"] for item in first["items"] + second["items"]]
    assert (listed, first["total"], second["next"]) == ([c["id"] for c in issued[1:3]], 2, None)
    assert first["items"][0]["outcome"] == "not-recomputed"
    assert [session["id"] for session in first["submitted"]] == [waiting["id"]]
    assert impact(lab)["total"] == 4
    corrected = {"standard_certificate_id": certify(lab, "balance", LOW)["id"]}
    refused(try_amend(lab, issued[1:], **SPAN), 422, "impact-no-correction")
    outside = try_amend(lab, issued[1:], **SPAN, **corrected)
    refused(outside, 422, "impact-not-affected", "certificate_ids.2")
    assert lab.auditor.read("/calibration-sessions", status="draft")["items"] == []


def test_recomputing_shows_the_figures_and_verdicts_that_change_and_stores_nothing(lab):
    issued = lab.issued(lab.instrument(error_limit="0.05"), conformity=True)
    reads = ("/audit", f"/certificates/{issued['id']}/json")
    before = [lab.auditor.read(path) for path in reads]
    [item] = impact(lab, standard_certificate=certificate(LOW))["items"]
    [result] = item["changes"]["results"]
    assert (item["outcome"], result["shift"], result["beyond_U"]) == ("conformity", "0.100", True)
    assert result["conformity"][0] == {"statement": "verdict", "before": "pass", "after": "fail"}
    assert {"value", "deviation"} <= foreseen(item)[0].keys()
    assert [lab.auditor.read(path) for path in reads] == before


def test_each_outcome_says_how_far_the_change_reaches(lab):
    lab.issued()
    lab.technician.edit(f"/standards/{lab.standards['balance']}", {"drift": "1"})

    def outcome(role, corrections, U="0.0001"):
        given = certificate(corrections, U=U)
        [item] = impact(lab, lab.standards[role], standard_certificate=given)["items"]
        return item["outcome"], [problem["code"] for problem in item["problems"]]

    # The drift entered since is not in the frozen worksheet.
    assert outcome("balance", {"0": "0", "220": "0"}) == ("none", [])
    assert outcome("hygrometer", {"20": "0.3", "90": "0.3"}, "2") == ("conditions", [])
    assert outcome("liquid_thermometer", {"15": "0.4", "30": "0.4"}, "0.03") == ("figures", [])
    assert outcome("balance", {"0": "0", "100": "0"}) == ("not-recomputed", ["outside-certificate"])


def test_an_entry_corrected_in_the_records_is_used_without_being_named(lab):
    issued, [old] = lab.issued(), entries(lab, lab.standards["balance"])
    certify(lab, "balance", LOW, 100, replaces_id=old["id"], reason="Mistyped")
    [item] = impact(lab)["items"]
    assert_as_foreseen(amended(lab, issued), item)


def test_with_no_span_a_correction_leaves_the_uses_of_other_entries_alone(lab):
    lab.issued(**IN_SPAN)
    mistyped = certify(lab, "balance", {"0": "0", "220": "0"}, 10)
    lab.issued()
    stated = certificate(LOW, 10, replaces_id=mistyped["id"], reason="Mistyped")
    outcomes = [item["outcome"] for item in impact(lab, standard_certificate=stated)["items"]]
    assert outcomes == ["not-recomputed", "figures"]


def test_an_amendment_computes_with_a_certificate_dated_after_its_calibration(lab):
    issued = lab.issued(lab.instrument(error_limit="0.05"), conformity=True, **IN_SPAN)
    given = {"standard_certificate": certificate(LOW, number="AS-FOUND")}
    [item] = impact(lab, **given)["items"]
    session = amended(lab, issued, **given)
    assert_as_foreseen(session, item)
    replacement = f"/certificates/{session['certificate']['id']}"
    content = lab.customer_a.read(f"{replacement}/json")
    assert content["standards"][0]["certificate_number"] == "AS-FOUND"
    value = item["changes"]["results"][0]["figures"][0]
    assert content["amendment"]["changes"].splitlines() == [
        "Recomputed with certificate AS-FOUND of balance (BALANCE).",
        f"Volume, 100 mL: from {value['before']} to {value['after']} mL; "
        "conformity from “Conforms” to “Does not conform”.",
    ]

    again = lab.technician.create(f"{replacement}/amend", {"reason": "Address", "changes": "It"})
    assert_as_foreseen(density.issue(lab, again), item)
    unrelated = lab.submitted(**IN_SPAN)["result"]["results"][0]
    assert unrelated["reported"]["value"] == value["before"]


def test_the_fault_that_an_amendment_corrects_is_left_to_the_signatory(lab):
    corrected, untouched = lab.issued(**IN_SPAN), lab.issued(**IN_SPAN)
    out = {"reason": "Found low", "on": SPAN["calibrated_from"]}
    lab.technician.create(f"/standards/{lab.standards['balance']}/take-out-of-service", out)
    session = amended(lab, corrected, standard_certificate=certificate(LOW))
    assert session["warnings"] == [
        "amendment-changes-figures",
        "figure-unusual",
        "standard-expired",
    ]
    why = {"reason": "Address", "changes": "It"}
    plain = lab.technician.create(f"/certificates/{untouched['id']}/amend", why)
    refused(lab.technician.post(density.path(plain, "/submit")), 422, "standard-out-on-day")
    [item] = impact(lab, query=f"?q={untouched['number']}")["items"]
    assert (item["amendment"]["id"], item["may_amend"]) == (plain["id"], False)


def test_a_fault_is_carried_through_a_pycnometer_that_we_calibrated(lab):
    item = lab.instrument(kind="pycnometer", range_max="50", meniscus_half_width=None)
    readings = flask_readings(("109.9712", "109.9720", "109.9708", "109.9715", "109.9711"))
    readings["series"][0]["nominal"] = "50"
    source = lab.issued(item, readings=readings, **IN_SPAN)
    standards = {
        "pycnometer": own_standard(lab, "pycnometer", source),
        "balance": other_balance(lab),
    }
    session = density.draft(lab, "pycnometer-density", standards, density.FILLINGS)
    liquid = density.issue(lab, session)["certificate"]
    given = SPAN | {"standard_certificate_id": certify(lab, "balance", LOW)["id"]}

    _, carried = impact(lab, **given)["items"]
    assert carried["reliances"][0]["through"]["id"] == source["id"]
    # A volume 0.1 % larger makes a density near 1 g/cm³ smaller by 0.001.
    assert float(carried["changes"]["results"][0]["shift"]) == pytest.approx(-0.000995, abs=2e-6)
    assert (carried["waits_for"][0]["id"], carried["may_amend"]) == (source["id"], False)
    refused(try_amend(lab, [liquid], **given), 409, "impact-waits")

    amended(lab, source, **given)
    replaced, replacement, ready = impact(lab, **given)["items"]
    assert (replaced["may_amend"], replacement["outcome"]) == (False, "none")
    assert (ready["changes"], ready["may_amend"]) == (carried["changes"], True)
    assert_as_foreseen(amended(lab, liquid, **given), carried)


@pytest.mark.parametrize("replaces", [False, True])
def test_a_fault_is_carried_through_a_sinkers_mass_volume_and_correlation(lab, replaces):
    """The same balance weighed the liquid, after the span: only a void entry reaches that far."""
    weighed = [
        density.series("10.0000", "210.0002", "209.9998", "210.0000", medium="air"),
        density.series("20.0000", "140.0001", "140.0002", medium="water"),
        density.series("20.0000", "139.9999", "139.9998", medium="water"),
    ]
    sphere = {"kind": "sinker", "expansion_per_c": "0.00001"}
    session = density.draft(lab, "sinker-calibration", {}, weighed, item=sphere, **IN_SPAN)
    source = density.issue(lab, session)["certificate"]
    standards = {"sinker": own_standard(lab, "sinker", source)}
    session = density.draft(lab, "hydrostatic-density", standards, density.RUNS)
    liquid = density.issue(lab, session)["certificate"]
    [old] = entries(lab, lab.standards["balance"])
    # An error in proportion to the load would cancel out of the density.
    bent = LOW | {"150": "0"}
    stated = certificate(bent, replaces_id=old["id"] if replaces else None, reason="Slip")
    given = SPAN | {"standard_certificate": stated}
    sinker, carried = impact(lab, **given)["items"]
    assert len(carried["reliances"]) == 1 + replaces
    assert_as_foreseen(amended(lab, source, **given), sinker)
    given = SPAN | {"standard_certificate_id": entries(lab, lab.standards["balance"])[0]["id"]}
    assert_as_foreseen(amended(lab, liquid, **given), carried)


def test_corrected_weights_change_a_substitution_unless_their_mass_was_typed(lab):
    standards = {"sinker": density.sinker(lab), "weights": density.weights(lab)}
    typed = [
        {"weighings": [row | {"reference_weights_g": "113.0"} for row in run["weighings"]]}
        for run in (density.series("0.0000", "0.1286", "0.1288"),) * 2
    ]
    for runs in ([density.series("0.0000", "0.1286", "0.1288")] * 2, typed):
        settings = {"weighing": "substitution"}
        density.issue(lab, density.draft(lab, "hydrostatic-density", standards, runs, settings))
    heavier = certificate({}, points_are=None, mass_g={"value": "113.01003", "U": "0.00004"})
    certified, by_hand = impact(lab, standards["weights"], standard_certificate=heavier)["items"]
    assert [problem["code"] for problem in by_hand["problems"]] == ["impact-mass-typed"]
    assert float(certified["changes"]["results"][0]["shift"]) == pytest.approx(-1e-4, abs=1e-6)
    session = amended(
        lab, certified["certificate"], standards["weights"], standard_certificate=heavier
    )
    assert_as_foreseen(session, certified)


def test_a_correction_that_is_not_this_standards_is_refused(lab):
    path, [other] = (
        f"/standards/{lab.standards['balance']}/impact",
        entries(lab, lab.standards["barometer"]),
    )
    for given, code, field in [
        ({"standard_certificate_id": other["id"]}, "record-unknown", "standard_certificate_id"),
        ({"standard_certificate": certificate({})}, "value-missing", "standard_certificate.points"),
        (SPAN | {"calibrated_from": days_from_now(0)}, "impact-span-reversed", "calibrated_to"),
    ]:
        refused(lab.auditor.post(path, given), 422, code, field)
    assert lab.customer_a.post(path, {}).status_code == 403
