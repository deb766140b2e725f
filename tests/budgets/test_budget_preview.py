from tests.support.lab import refused

SHEET = {"method": "budget", "unit": "mg", "inputs": [{"name": "balance", "value": 5}]}


def test_a_preview_gives_what_saving_gives_and_stores_nothing(lab):
    link = {"standard_id": lab.standards["balance"], "input": "balance"}
    given = {"worksheet": SHEET, "links": [link]}
    preview = lab.auditor.create("/budgets/preview", given)
    assert preview["result"]["results"][0]["u"] == 0.05
    assert lab.auditor.read("/budgets")["items"] == []
    saved = lab.signatory.create("/budgets", given | {"name": "Weighing"})
    assert preview == {part: saved[part] for part in ("worksheet", "links", "result")}


def test_a_preview_names_the_field_at_fault_as_saving_does(lab):
    wrong = SHEET | {"inputs": [{"name": "balance", "U": 1}]}
    answer = lab.technician.post("/budgets/preview", {"worksheet": wrong})
    refused(answer, 422, "field-needs", "worksheet.inputs.0.k")
    assert lab.customer_a.post("/budgets/preview", {"worksheet": SHEET}).status_code == 403
