"""Tips and delivery time, from the bench to the certificate. Readings are synthesised."""

import pytest
from lxml import etree

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import dcc
from menisco.calibrations.certificates.document.elements import NAMESPACES
from tests.slips.slips_lab import PIPETTE, SESSIONS, content_of, pipetting, text_of, told
from tests.support.lab import flask_readings

pytestmark = pytest.mark.usefixtures("no_pdf")

TIPS = {
    "tip_maker": "<b>Example</b> & Co", "tip_type": "1000 µL, filter", "tip_lot": "0042",
    "tip_changes": "within-series", "pre_wettings": 5,
}  # fmt: skip
BURETTE = {"kind": "burette"}


def in_xml(content):
    root = etree.fromstring(dcc.xml(Content.model_validate(content)))
    return {
        one.get("refType"): one.xpath(
            "dcc:data/dcc:text/dcc:content/text() | .//si:real/*/text()", namespaces=NAMESPACES
        )
        for one in root.iterfind(".//dcc:influenceCondition", NAMESPACES)
    }


def timed(lab, seconds, item=BURETTE):
    readings = flask_readings(handling={"delivery_time_s": seconds})
    return lab.draft(lab.instrument(**item), readings=readings)


def test_tips_are_printed_as_they_were_entered(lab):
    session = pipetting(lab, readings={"handling": TIPS})
    assert told(lab, session) == []
    content = content_of(lab, session)
    assert (
        "Maker of the tips | <b>Example</b> & Co | Type of tip | 1000 µL, filter\n"
        "Lot of the tips | 0042 | Tip changes | Before and during each series\n"
        "Pre-wetting | 5 times for each new tip\n"
    ) in text_of(content)
    found = in_xml(content)
    assert found["menisco_tipMaker"] == [TIPS["tip_maker"]]
    assert found["menisco_tipLot"] == ["0042"]
    assert found["menisco_preWettings"] == ["5", r"\one"]


def test_no_pre_wetting_is_stated_and_a_blank_is_not(lab):
    content = content_of(lab, pipetting(lab, readings={"handling": {"pre_wettings": 0}}))
    assert "Pre-wetting | None" in text_of(content)
    assert "tip" not in text_of(content).lower().replace("multipl", "")
    assert in_xml(content)["menisco_preWettings"] == ["0", r"\one"]


def test_a_delivery_time_keeps_its_digits(lab):
    content = content_of(lab, timed(lab, "42,50"))
    assert "Tempo de escoamento | 42,50 s" in text_of(content | {"language": "pt-BR"})
    assert in_xml(content)["menisco_deliveryTime"] == ["42.50", r"\second"]


def test_what_cannot_be_true_of_the_item_is_not_printed(lab):
    field = "readings.handling.delivery_time_s"
    assert told(lab, timed(lab, "30", {})) == [("delivery-time-not-for-item", "error", field)]
    assert ("screened-unusual", "warning", field) in told(lab, timed(lab, "0.7"))
    flask = lab.draft(readings=flask_readings(handling=TIPS))
    assert told(lab, flask) == [("tips-not-for-item", "error", "readings.handling")]


def test_tips_go_on_only_to_the_same_customers_like_pipette(lab):
    def after(model, **item):
        given = {"instrument_id": lab.instrument(**item)["id"], "same_setup_as": model["id"]}
        return lab.technician.create(SESSIONS, given)["readings"].get("handling")

    first = pipetting(lab, readings={"handling": TIPS})
    assert after(first, **PIPETTE) == TIPS | {"delivery_time_s": None}
    assert after(first, customer="b", **PIPETTE) is None
    assert after(first, **PIPETTE | {"range_min": "20", "range_max": "200"}) is None
    assert after(timed(lab, "40"), **BURETTE) is None
