from tests.support.lab import FLASK, refused


def test_an_identification_is_unique_among_one_customers_items(lab):
    lab.instrument("a", identification="P-1")
    lab.instrument("b", identification="P-1")
    twin = FLASK | {"customer_id": lab.customers["a"], "identification": "P-1"}
    refused(
        lab.technician.post("/instruments", twin), 409, "identification-taken", "identification"
    )


def test_an_instrument_that_cannot_exist_is_refused_at_its_field(lab):
    item = FLASK | {"customer_id": lab.customers["a"], "identification": "X"}
    for fields, code, field in (
        ({"material": None}, "value-missing", "material"),
        ({"material": "other"}, "value-missing", "expansion_per_c"),
        ({"expansion_per_c": "10"}, "expansion-implausible", "expansion_per_c"),
        ({"range_min": "101"}, "above-nominal-volume", "range_min"),
        ({"neck_diameter_mm": "13"}, "value-missing", "line_thickness_mm"),
        ({"channels": 8}, "channels-do-not-fit-kind", "channels"),
        ({"kind": "multichannel-micropipette"}, "channels-do-not-fit-kind", "channels"),
    ):
        refused(lab.technician.post("/instruments", item | fields), 422, code, field)


def test_the_kind_gives_the_usual_use_and_the_unit_has_one_spelling(lab):
    pipette = lab.instrument(kind="micropipette", unit="uL")
    assert (pipette["use"], pipette["unit"], lab.instrument()["use"]) == (
        "deliver",
        "µL",
        "contain",
    )


def test_one_search_finds_customers_serial_numbers_and_certificates(lab, no_pdf):
    number = lab.issued(lab.instrument(serial_number="SN-778899"))["number"]

    def counts(q):
        return [len(found) for found in lab.auditor.read("/search", q=q).values()]

    assert counts("778899") == [0, 1, 1, 0]
    assert counts(number.lower()) == [0, 0, 1, 0]
    assert counts("customer") == [2, 1, 1, 0]
