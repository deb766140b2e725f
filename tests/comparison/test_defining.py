"""Defining a method, trying it, and changing it."""

import pytest

from menisco.calibrations.budgets import lnec
from menisco.core import assembly
from menisco.methods.comparison import faults
from menisco.methods.comparison.starting import Start
from menisco.metrology.engine import calculate
from menisco.records.procedures.presets import presets
from menisco.records.procedures.settings import ProcedureSettings
from tests.comparison.comparison_lab import Work, preset, rows, standard
from tests.support.lab import ok, refused


def test_it_is_tried_before_its_first_use_and_again_after_a_change(lab):
    work = Work(lab, "thermometer", tried=False)
    assert lab.auditor.read(work.path)["untried"]
    refused(work.start(), 422, "procedure-untried", "procedure_id")
    wrong = refused(work.try_it(expected_value="0.15"), 422, "trial-disagrees", "expected_value")
    assert "0.170 °C" in wrong["message"]
    refused(work.try_it(expected_U="0.5"), 422, "trial-disagrees", "expected_U")
    refused(work.try_it(division=None), 422, "item-division-needed", "division")
    refused(work.try_it(rows=rows(t="99 99", i="99 99")), 422, "outside-certificate", "rows.0.t")
    assert lab.technician.post(f"{work.path}/trials", {}).status_code == 403
    ok(work.try_it())
    draft = f"/calibration-sessions/{ok(work.start())['id']}"

    assert not ok(work.revise(points=["0", "40"], note="Immersed to 10 cm."))["untried"]
    moved = lab.technician.edit(draft, {"procedure_id": work.id})
    assert [one["nominal"] for one in moved["readings"]["series"]] == ["0", "40"]

    assert ok(work.revise(model="I + dI - (T + 2 * dU + dS)"))["untried"]
    refused(lab.technician.try_edit(draft, {"procedure_id": work.id}), 422, "procedure-untried")
    refused(work.try_it(revision=2), 409, "trial-of-earlier-revision", "revision")
    ok(work.try_it())
    trials = lab.auditor.read(f"{work.path}/trials")["items"]
    assert [(each["revision"], each["current"]) for each in trials] == [(3, True), (1, False)]


def test_a_model_with_the_wrong_sign_fails_its_trial(lab):
    work = Work(lab, "thermometer", tried=False, model="T + dU + dS + dI - I")
    refused(work.try_it(expected_value="-0.17"), 422, "comparison-not-an-error")


def test_readings_do_not_take_another_unit_from_a_revision(lab):
    work = Work(lab, "pressure-gauge")
    draft = ok(work.start(series=[work.series(direction="rising")]))
    first, *others = lab.auditor.read(work.path)["settings"]["definition"]["inputs"]
    ok(work.revise(inputs=[first | {"unit": "kPa"}, *others]))
    ok(work.try_it(rows=rows(p="498.1 497.9", i="5.00 5.00")))
    moved = lab.technician.try_edit(
        f"/calibration-sessions/{draft['id']}", {"procedure_id": work.id}
    )
    refused(moved, 422, "procedure-changes-columns", "procedure_id")


def changed(index=None, **changes):
    (given,) = (each.procedure for each in presets("en") if each.key == "thermometer")
    settings = given.settings.model_dump()
    (settings["definition"] if index is None else settings["definition"]["inputs"][index]).update(
        changes
    )
    return ProcedureSettings.read(settings)


@pytest.mark.parametrize(
    ("index", "changes", "code", "field"),
    [
        (None, {"unit": "furlong"}, "value-not-a-choice", "unit"),
        (None, {"model": "I - T"}, "input-not-in-model", "inputs.2.name"),
        (None, {"model": "I - X"}, "model-unknown-name", "model"),
        (None, {"printed": ["nominal"]}, "columns-lack-result", "printed"),
        (None, {"printed": ["error"]}, "columns-lack-point", "printed"),
        (None, {"printed": ["nominal", "error", "hysteresis"]}, "column-not-given", "printed"),
        (None, {"points": ["120"], "points_in": "percent"}, "points-not-percent", "points"),
        (None, {"correlations": [["I", "dU", "1"]]}, "correlation-not-of-fixed", "correlations.0"),
        (0, {"unit": "bar"}, "unit-not-of-standard", "inputs.0.unit"),
        (0, {"unit": "K"}, "kelvin-for-celsius", "inputs.0.unit"),
        (0, {"role": "weight_set"}, "value-not-a-choice", "inputs.0.role"),
        (0, {"source": "read", "role": None}, "definition-untraced", "inputs"),
        (3, {"unit": "mV"}, "input-unit-not-added", "inputs.3.unit"),
        (3, {"unit": None}, "input-unit-not-added", "inputs.3.unit"),
        (3, {"U": "1"}, "fields-exclusive", "inputs.3.half_width"),
        (3, {"name": "dS"}, "budget-name-repeated", "inputs.4.name"),
    ],
)
def test_a_fault_in_a_definition_names_its_field(index, changes, code, field):
    first = next(faults.of_settings(changed(index, **changes)))
    assert (first.code, first.field) == (code, f"settings.definition.{field}")


def test_only_a_comparison_has_a_definition(lab):
    given = preset(lab, "thermometer")
    response = lab.admin.post("/procedures", given | {"method": "gravimetric-volume"})
    refused(response, 422, "field-not-asked", "settings.definition")
    response = lab.admin.post("/procedures", given | {"settings": {}})
    refused(response, 422, "value-missing", "settings.definition")
    given["settings"]["kinds"] = ["calliper"]
    refused(lab.admin.post("/procedures", given), 422, "kind-not-in-unit", "settings.kinds")
    refused(
        lab.admin.get(f"/procedures/{lab.procedure_id}/trial-form"), 409, "procedure-not-defined"
    )


@pytest.mark.parametrize("key", list(lnec.entries()))
def test_each_lnec_template_starts_a_definition_that_keeps_its_other_rows(key):
    assembly.complete()
    template, instrument = lnec.template(key, "en"), lnec.entries()[key]["instrument"]
    start = Start(template.name, template.worksheet, "en", instrument).procedure()
    settings = start.procedure.settings
    assert list(faults.of_settings(settings)) == []
    definition, last = settings.definition, calculate(template.worksheet).results[-1]
    fixed = {each.name for each in definition.inputs if each.source == "fixed"}
    assert len(fixed) + len(start.notes) == len(last.budget)

    def stated(given):
        if given.source != "fixed":
            return {"name": given.name, "u": 1}
        return given.model_dump(exclude={"source", "often"}, exclude_none=True)

    sheet = {
        "method": "comparison",
        "model": definition.model,
        "points": [{"nominal": last.at or 0}],
    }
    (point,) = calculate(sheet | {"inputs": list(map(stated, definition.inputs))}).results
    assert {row.source: row.contribution for row in point.budget if row.source in fixed} == (
        pytest.approx({row.source: row.contribution for row in last.budget if row.source in fixed})
    )


def test_a_saved_budget_with_a_model_keeps_its_figures(lab):
    thermometer = standard(lab, "reference_thermometer")
    inputs = [
        {"name": "I", "unit": "°C", "observations": ["20.1", "20.2", "20.1"]},
        {"name": "T", "unit": "°C", "value": "20.0", "u": "1"},
        {"name": "b", "unit": "mK", "value": "0", "half_width": "30", "label": "Bath"},
    ]
    worksheet = {"method": "budget", "unit": "°C", "model": "I - T + b / 1000", "inputs": inputs}
    links = [{"standard_id": thermometer, "input": "T"}]
    budget = lab.signatory.create(
        "/budgets", {"name": "Own", "worksheet": worksheet, "links": links}
    )
    given = lab.signatory.read(f"/budgets/{budget['id']}/procedure")["procedure"]
    sources = [each["source"] for each in given["settings"]["definition"]["inputs"]]
    assert (sources, given["settings"]["repeats"]) == (["item", "standard", "fixed"], 3)
    made = lab.signatory.create("/procedures", given)
    example = {"nominal": "20", "rows": rows(i="20.1 20.2 20.1", t="20.01 20.01 20.01")}
    (point,) = ok(lab.signatory.post(f"/procedures/{made['id']}/trials/preview", example))[
        "results"
    ]
    (saved,) = budget["result"]["results"]
    assert point["value"] == pytest.approx(saved["value"])
    assert point["budget"][2]["contribution"] == pytest.approx(saved["budget"][2]["contribution"])

    volume = lab.signatory.create(
        "/budgets", {"name": "V", "worksheet": worksheet | {"unit": "mL"}}
    )
    refused(lab.signatory.get(f"/budgets/{volume['id']}/procedure"), 422, "budget-unit-of-no-item")
