"""A certificate says only what someone entered or the program computed."""

import pytest

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import dcc
from tests.calibrations import density_lab as density
from tests.slips.slips_lab import (
    FIXED,
    PIPETTE,
    SESSIONS,
    at,
    confirm_limits,
    content_of,
    delivered,
    keys,
    pipetting,
    preset,
    printed,
    submit,
    text_of,
    three_points,
    told,
)
from tests.support.lab import PUBLIC_URL, days_from_now, flask_readings, refused


def xml_of(content):
    return dcc.xml(Content.model_validate(content)).decode().replace("\xa0", " ")


def test_the_condition_and_the_day_of_receipt_are_printed_only_if_entered(lab):
    sample = density.draft(
        lab, "pycnometer-density", {"pycnometer": density.pycnometer(lab)}, density.FILLINGS
    )
    for draft in (lab.draft(), sample):
        content = content_of(lab, draft)
        assert (content["received_on"], content["item"]["condition"]) == (None, None)
        assert "Received" not in text_of(content) and "Condition on" not in text_of(content)
        assert "receiptDate" not in xml_of(content)
    text = printed(lab, lab.draft(received_on=days_from_now(-2), item_condition="Chipped rim"))
    assert f"Received | {days_from_now(-2)}" in text
    assert "Condition on receipt | Chipped rim" in text


def test_each_limit_is_printed_with_its_own_source(lab):
    confirm_limits(lab, "micropipette")
    own = FIXED | {"random_error_limit": "1.5"}
    content = content_of(lab, pipetting(lab, [delivered(100, 0.9)], own, conformity=True))
    assert content["limits_source"] is None
    assert (
        "Limit of deviation: ISO 8655-2:2022\nLimit of s: set by the laboratory for this item\n"
    ) in text_of(content)
    assert "Limit of s: set by the laboratory for this item" in xml_of(content)
    text = printed(lab, pipetting(lab, [delivered(100, 0.9)], FIXED, conformity=True))
    assert "Limits: ISO 8655-2:2022\n" in text
    assert text.count("| 0.8 | 0.90 | 0.3 | Does not conform") == 1


def test_a_random_error_that_was_not_judged_is_said_to_be_so(lab):
    confirm_limits(lab, "micropipette")
    own = FIXED | {"error_limit": "1", "limits_source": "Customer's order 12"}
    content = content_of(lab, pipetting(lab, [delivered(100, 0.9)], own, conformity=True))
    said = "The random error, s, was not judged"
    assert f"Limits: Customer's order 12\n{said}" in text_of(content)
    assert said in xml_of(content) and "8655" not in text_of(content)


@pytest.mark.parametrize(
    ("item", "series", "code"),
    [
        (PIPETTE, delivered(17, nominal=10, evaporation_loss_g="0.0001"), "below-range"),
        (PIPETTE, delivered(99), "below-range"),
        (PIPETTE, delivered(1001), "above-nominal-volume"),
        (PIPETTE, delivered(200, from_mark="300"), "no-marks"),
    ],
)
def test_no_point_lies_outside_the_instruments_range(lab, item, series, code):
    draft = pipetting(lab, [series, *three_points()], item)
    refused(lab.technician.post(at(draft, "submit")), 422, code)


def test_a_flask_has_one_mark(lab):
    readings = flask_readings()
    readings["series"][0]["nominal"] = "99.9"
    assert keys(lab, lab.draft(readings=readings)) == ["only-one-mark"]


def test_results_after_adjustment_come_with_those_before_or_the_reason(lab):
    draft = pipetting(lab, three_points(stage="as-left"))
    assert told(lab, draft) == [("as-found-missing", "warning", "no_as_found_reason")]
    said = "No results before adjustment are given. Reason: "
    assert f"{said}Accepted for this test." in printed(lab, draft)
    draft = pipetting(lab, three_points(stage="as-left"), no_as_found_reason="It came jammed.")
    assert told(lab, draft) == []
    content = content_of(lab, draft)
    assert all(f"{said}It came jammed." in text for text in (text_of(content), xml_of(content)))
    both = three_points(stage="as-found") + three_points(stage="as-left")
    text = printed(lab, pipetting(lab, both, no_as_found_reason="Left over"))
    assert "Before adjustment" in text and "After adjustment" in text and "Left over" not in text
    assert keys(lab, pipetting(lab, three_points() + both[3:])) == ["stage-unmarked"]


def test_results_as_found_alone_claim_no_adjustment(lab):
    text = printed(lab, pipetting(lab, three_points(stage="as-found")))
    assert "As found" in text and "adjustment" not in text


def next_to(lab, previous, item, **fields):
    return lab.technician.post(
        SESSIONS, {"instrument_id": item["id"], "same_setup_as": previous["id"]} | fields
    )


def test_a_procedure_is_for_its_own_kinds(lab):
    pipette, flask = pipetting(lab), lab.instrument()
    refused(next_to(lab, pipette, flask), 422, "procedure-not-for-kind", "procedure_id")
    refused(
        lab.technician.try_edit(at(pipette), {"instrument_id": flask["id"]}),
        422,
        "procedure-not-for-kind",
    )
    draft = next_to(lab, pipette, flask, procedure_id=preset(lab, "glassware-contain")).json()
    assert (draft["readings"]["mode"], draft["readings"]["tare_load_g"]) == ("empty-loaded", None)
    lab.admin.edit(f"/instruments/{pipette['instrument_id']}", {"kind": "dispenser"})
    assert keys(lab, pipette) == ["procedure-not-for-kind"]


@pytest.mark.parametrize(
    ("changed", "known"),
    [
        ({}, True),
        ({"code": "OURS"}, True),
        ({"title": "Ours"}, True),
        ({"code": "OURS", "title": "Ours"}, True),
        ({"code": "OURS", "title": "Ours", "identification": "ISO 8655-6:2022"}, False),
    ],
)
def test_a_procedure_that_lists_no_kinds_takes_its_presets(lab, changed, known):
    offered = lab.admin.read("/procedure-presets", language="pt-BR")["items"]
    [given] = [each["procedure"] for each in offered if each["key"] == "micropipette"]
    del given["settings"]["kinds"]
    path = f"/procedures/{lab.admin.create('/procedures', given | changed)['id']}"
    kinds = lab.admin.edit(path, {"title": "Revised"})["kinds"]
    assert kinds == (["micropipette", "multichannel-micropipette"] if known else None)


ASKED = {
    "conformity": True,
    "budget_annex": True,
    "place": "On site",
    "reference_temperature_c": "22",
}


def test_what_a_customer_asked_for_stays_with_that_customer(lab):
    first = lab.draft(item_condition="Chipped", received_on=days_from_now(-1), remarks="R", **ASKED)
    same, other = (next_to(lab, first, lab.instrument(customer)).json() for customer in "ab")
    assert {name: same[name] for name in ASKED} == ASKED
    assert [other[name] for name in ASKED] == [False, False, None, "20"]
    assert [same[name] for name in ("item_condition", "received_on", "remarks")] == [None] * 3
    moved = lab.technician.edit(at(same), {"instrument_id": lab.instrument("b")["id"]})
    assert [moved[name] for name in ASKED] == [False, False, None, "20"]


def test_a_tared_load_and_a_measured_water_carry_over_only_where_they_still_hold(lab):
    def carried(previous, name, **item):
        return next_to(lab, previous, lab.instrument(**item)).json()["readings"][name]

    pipette = pipetting(lab)
    assert carried(pipette, "tare_load_g", **PIPETTE) == "9.5"
    assert carried(pipette, "tare_load_g", **PIPETTE | {"range_max": "10000"}) is None
    assert (
        carried(lab.draft(readings={"mode": "tared", "tare_load_g": "61"}), "tare_load_g") is None
    )
    water = {"water": {"density": {"value": "0.9982", "u": "0.00001"}, "at_c": "20"}}
    assert carried(lab.draft(readings=water), "water")["at_c"] == "20"
    assert carried(lab.draft(readings=water, calibrated_on=days_from_now(-1)), "water") is None


def test_another_procedure_brings_its_own_defaults_until_something_is_weighed(lab):
    lab.revise(reading_mode="tared", tare_load_g="9.5", reference_temperature_c="22")
    blank = lab.technician.create(
        SESSIONS,
        {
            "instrument_id": lab.instrument()["id"],
            "procedure_id": lab.procedure_id,
            "budget_annex": True,
        },
    )
    begun = lab.draft(readings=flask_readings(tare_load_g="9.5"))
    other = {"procedure_id": preset(lab, "glassware-contain")}
    blank, begun = (lab.technician.edit(at(draft), other) for draft in (blank, begun))
    assert (blank["readings"]["mode"], blank["readings"]["tare_load_g"]) == ("empty-loaded", None)
    assert (blank["reference_temperature_c"], blank["budget_annex"]) == ("20", True)
    assert (begun["readings"]["tare_load_g"], begun["reference_temperature_c"]) == ("9.5", "22")


@pytest.mark.parametrize(
    "url", [None, "http://localhost:8000", "http://[::1]", "http://0.0.0.0:80"]
)
def test_the_signatory_is_told_before_a_loopback_address_is_printed(lab, url):
    assert lab.admin.edit("/laboratory", {"public_url": url})["address_is_local"]
    session = lab.submitted()
    assert session["warnings"] == ["public-address-local"]
    refused(lab.signatory.post(at(session, "approve")), 422, "warning-not-accepted")
    assert not lab.admin.edit("/laboratory", {"public_url": f"{PUBLIC_URL}/"})["address_is_local"]
    issued = lab.signatory.create(at(session, "approve"))["certificate"]
    content = lab.auditor.read(f"/certificates/{issued['id']}/json")
    assert content["verification_url"] == f"{PUBLIC_URL}/verify/{issued['verification_code']}"


def test_half_an_address_is_refused(lab):
    refused(
        lab.admin.try_edit("/laboratory", {"public_url": "lims.example.org"}),
        422,
        "public-url-invalid",
    )


def test_a_large_number_of_degrees_of_freedom_is_printed_legibly(lab):
    content = content_of(
        lab, lab.draft(lab.instrument(meniscus_half_width="0.08"), budget_annex=True)
    )
    dof = content["result"]["results"][0]["reported"]["dof"]
    assert int(dof) > 10_000 and dof in xml_of(content)
    assert dof not in text_of(content) and text_of(content).count("| > 10 000") == 2


def test_the_method_and_a_standards_role_are_each_said_once(lab):
    lab.admin.edit("/laboratory", {"language": "pt-BR"})
    names = {"liquid_thermometer": "Termômetro do líquido", "air_thermometer": "Termômetro digital"}
    for role, name in names.items():
        lab.admin.edit(f"/standards/{lab.standards[role]}", {"name": name})
    text = printed(lab, pipetting(lab))
    assert "Princípio" not in text and "Técnica | " in text
    assert "\nTermômetro do líquido | " in text and "\nTermômetro digital · ar | " in text
    assert "Método | ISO 4787:2021" in (cited := printed(lab, lab.draft()))
    assert "Princípio | Gravim" in cited


def test_a_piston_instrument_is_not_certified_to_contain_unasked(lab):
    assert submit(lab, pipetting(lab, item=PIPETTE | {"use": "contain"}))["warnings"] == [
        "figure-unusual"
    ]
