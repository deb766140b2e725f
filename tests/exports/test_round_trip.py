"""An exported list of instruments imports again with every field."""

import pytest

from menisco.exchange.imports.headers import vocabulary
from menisco.records.instruments.schemas import InstrumentIn
from tests.support.lab import ok

ITEMS = [
    {
        "kind": "flask", "identification": "F-1", "description": "Amber", "manufacturer": "Example",
        "model": "M", "serial_number": "007", "lot": "0042", "material": "other", "use": "contain",
        "expansion_per_c": "0.0000120", "expansion_half_width_per_c": "0.000001", "unit": "mL",
        "accuracy_class": "A", "range_max": "100", "neck_diameter_mm": "13.0",
        "line_thickness_mm": "0.25", "meniscus_half_width": "0.010", "error_limit": "0.10",
        "random_error_limit": "0.05", "limits_source": "Maker's sheet", "interval_months": 24,
        "further_limits": [{"source": "Customer; 2026", "limit": "0.080", "side": "upper"}],
        "archived": True,
    },
    {"kind": "liquid-sample", "identification": "S-1", "lot": "L 7", "sampled_on": "2026-03-04"},
    {
        "kind": "butyrometer", "identification": "B-1", "material": "borosilicate", "unit": "mL",
        "range_max": "1.000", "division": "0.0125", "volume_per_pct": "0.125",
    },
    {
        "kind": "hydrometer", "identification": "H-1", "unit": "g/cm³", "range_min": "0.800",
        "range_max": "0.850", "division": "0.0005",
    },
    {
        "kind": "balance", "identification": "W-1", "unit": "g", "range_max": "220",
        "division": "0.00001", "intervals": [{"above": "80", "division": "0.0001"}],
    },
]  # fmt: skip


def test_every_field_of_an_instrument_can_be_imported():
    assert set(InstrumentIn.model_fields) - set(vocabulary("instruments").fields) == {"customer_id"}


@pytest.mark.parametrize(
    "form", [{"format": "xlsx"}, {"format": "csv"}, {"format": "csv", "decimal": "point"}]
)
def test_export_then_import_loses_nothing(lab, form):
    for item in ITEMS:
        lab.admin.create("/instruments", item | {"customer_id": lab.customers["a"]})
    for archived in (False, True):
        file = lab.admin.get("/exports/instruments", params=form | {"archived": archived}).content
        answer = ok(lab.technician.post("/imports/instruments/preview", content=file))
        assert answer["unread"] == []
        for row in answer["rows"]:
            record = lab.admin.read(f"/instruments/{row['id']}")
            stored = {name for name in InstrumentIn.model_fields if record[name]}
            assert (row["differs"], stored - {*row["values"], "channels"}) == ([], set())
        assert len(answer["rows"]) == (1 if archived else len(ITEMS) - 1)
