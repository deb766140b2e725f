from math import hypot

import pytest

from tests.calibrations.density_lab import (
    FILLINGS,
    draft,
    evaluation,
    path,
    pycnometer,
    series,
    sinker,
    standard,
)
from tests.support.lab import days_from_now, refused

ROUTE = "/density-comparisons"
TYPED = {"value": "0.99820", "U": "0.00004"}


@pytest.fixture
def meter(lab):
    points = [{"at": at, "value": "0.00002", "U": "0.00003"} for at in ("0.7", "1.3")]
    certificate = {"points_are": "error", "points": points}
    return standard(lab, "density-meter", certificate, resolution="0.000001")


def test_two_methods_are_compared_on_their_printed_figures(lab):
    filled = draft(lab, "pycnometer-density", {"pycnometer": pycnometer(lab)}, FILLINGS)
    lab.technician.create(path(filled, "/submit"))
    run = series("23.6713", "157.3620", "157.3622")
    hung = draft(lab, "hydrostatic-density", {"sinker": sinker(lab)}, [run])
    one, other = (evaluation(lab, s)["result"]["results"][0]["reported"] for s in (filled, hung))
    given = {"first": {"session_id": filled["id"]}, "second": {"session_id": hung["id"]}}
    compared = lab.auditor.create(ROUTE, given)
    difference = float(one["value"]) - float(other["value"])
    assert compared["en"] == pytest.approx(difference / hypot(float(one["U"]), float(other["U"])))
    assert (compared["reported"]["first"], compared["compatible"]) == (one["value"], True)


def test_a_density_meters_reading_is_corrected_by_its_certificate(lab, meter):
    reading = {"density_meter_id": meter, "value": "0.998280"}
    compared = lab.technician.create(ROUTE, {"first": TYPED, "second": reading})
    printed = compared["reported"]
    assert (printed["second"], printed["second_U"]) == ("0.998260", "0.000030")
    assert (printed["difference"], printed["en"]) == ("-0.000060", "-1.20")
    assert not compared["compatible"]


def test_different_temperatures_are_flagged_in_the_callers_language(lab):
    given = {"first": TYPED | {"temperature_c": "20"}, "second": TYPED | {"temperature_c": "20.5"}}
    answer = lab.technician.post(ROUTE, given, headers={"Accept-Language": "pt-BR"}).json()
    assert "20,5 °C" in answer["findings"][0]["message"]
    bridged = lab.technician.create(ROUTE, given | {"liquid_expansion_per_c": "0.0002"})
    assert (bridged["reported"]["second"], bridged["findings"]) == ("0.998300", [])


def test_a_source_that_gives_no_density_is_refused(lab, meter):
    empty = draft(lab, "pycnometer-density", {})
    reading = {"density_meter_id": meter, "value": "1"}
    for second, code, field in (
        ({}, "density-source-missing", "second"),
        ({"U": "0.1"}, "field-needs", "second.value"),
        ({"session_id": empty["id"], "value": "1"}, "fields-exclusive", "second.value"),
        ({"session_id": empty["id"]}, "session-without-result", "second.session_id"),
        ({"session_id": lab.draft()["id"]}, "session-not-of-density", "second.session_id"),
        ({"session_id": meter}, "record-unknown", "second.session_id"),
        (TYPED | {"temperature_c": "2000"}, "estimate-outside", "second.temperature_c"),
        (reading | {"value": "998"}, "outside-certificate", "second.value"),
        (reading | {"read_on": days_from_now(-60)}, "standard-expired", "second.density_meter_id"),
        (reading | {"density_meter_id": lab.standards["balance"]}, "not-a-density-meter", None),
    ):
        refused(lab.technician.post(ROUTE, {"first": TYPED, "second": second}), 422, code, field)
