"""Which table and which scope entry apply when several could, and whose limit each one is."""

import pytest

from tests.metrology.examples import example, refusal
from tests.quality.test_scope import ENTRY
from tests.slips.slips_lab import (
    PIPETTE,
    content_of,
    delivered,
    evaluation,
    pipetting,
    point,
    text_of,
    told,
)
from tests.support.lab import days_from_now, refused

pytestmark = pytest.mark.usefixtures("no_pdf")

TABLE = {"name": "Table", "source": "Standard", "kinds": ["flask"], "unit": "mL"}


def table(lab, limit, **fields):
    return lab.admin.create("/limit-tables", TABLE | {"rows": [{"limit": limit}]} | fields)


def limits_of(lab, **fields):
    return lab.auditor.read(f"/instruments/{lab.instrument(**fields)['id']}/limits")


def test_the_newest_table_wins_and_one_for_any_class_is_as_good_as_that_of_the_class(lab):
    table(lab, "0.1", accuracy_class="A")
    table(lab, "0.2")
    assert limits_of(lab)["limit"] == "0.2"
    table(lab, "0.3", accuracy_class="A")
    assert limits_of(lab)["limit"] == "0.3"


def test_a_makers_table_for_the_model_wins_over_a_newer_one_for_all_its_models(lab):
    table(lab, "0.1", manufacturer="Example Maker", model="F 100")
    table(lab, "0.2", manufacturer="Example Maker")
    found = [limits_of(lab, manufacturer="ExampleMaker", model=m) for m in ("f100", "F 50", None)]
    assert [each["limit"] for each in found] == ["0.1", "0.2", "0.2"]


def test_a_model_needs_its_maker(lab):
    given = TABLE | {"model": "F 100", "rows": [{"limit": "1"}]}
    refused(lab.admin.post("/limit-tables", given), 422, "value-missing", "manufacturer")


def test_a_row_with_no_lower_end_fits_the_smallest_volume(lab):
    table(lab, None, rows=[{"nominal_to": "1", "limit": "0.01"}])
    assert limits_of(lab, range_max="0.5")["limit"] == "0.01"


def test_a_sample_has_no_limits(lab):
    given = {"kind": "liquid-sample", "customer_id": lab.customers["a"], "identification": "S"}
    sample = lab.technician.create("/instruments", given)
    assert lab.auditor.read(f"/instruments/{sample['id']}/limits")["limit"] is None


def test_changing_a_tables_figures_confirms_it_anew_and_archiving_it_does_not(lab):
    path = f"/limit-tables/{table(lab, '0.1')['id']}"
    assert lab.signatory.edit(path, {"archived": True})["confirmed_by"] == "Admin"
    assert lab.signatory.edit(path, {"rows": [{"limit": "0.2"}]})["confirmed_by"] == "Signatory"


def test_each_source_of_further_limits_makes_a_statement_with_its_own_limit_for_s(lab):
    rows = [
        {"source": "Maker", "limit": "0.1", "random_limit": "0.001"},
        {"source": "Order 12", "limit": "0.2"},
    ]
    found = point(lab, lab.draft(lab.instrument(further_limits=rows), conformity=True))
    names = ("source", "random_source", "random_limit", "verdict", "guard_band")
    assert [
        [each[name] for name in names]
        for each in (found["conformity"], *found["further_conformity"])
    ] == [["Maker", "Maker", "0.001", "fail", None], ["Order 12", None, None, "pass", None]]


def test_an_items_own_limit_for_s_keeps_its_source_beside_a_tables_limit(lab):
    table(lab, "0.1")
    item = lab.instrument(random_error_limit="0.01", limits_source="Order 12")
    content = content_of(lab, lab.draft(item, conformity=True))
    judged = content["result"]["results"][0]["conformity"]
    assert (judged["source"], judged["random_source"]) == ("Standard", "Order 12")
    assert content["limits_source"] is None
    assert "Limit of deviation: Standard\nLimit of s: Order 12\n" in text_of(content)


def test_two_statements_whose_sources_read_the_same_are_both_printed(lab):
    rows = [{"source": "Order 12", "limit": "0.01"}]
    item = lab.instrument(error_limit="0.1", limits_source="Order 12", further_limits=rows)
    text = text_of(content_of(lab, lab.draft(item, conformity=True)))
    assert "| 0.1 | Conforms" in text and "| 0.01 | Does not conform" in text


def test_no_single_source_is_named_when_the_points_have_different_ones(lab):
    rows = [
        {"source": "Maker", "setting": "100", "limit": "3"},
        {"source": "Order 12", "limit": "8"},
    ]
    draft = pipetting(lab, item=PIPETTE | {"further_limits": rows}, conformity=True)
    assert content_of(lab, draft)["limits_source"] is None


def test_a_missing_limit_is_told_at_the_request_for_a_statement(lab):
    assert told(lab, lab.draft(conformity=True)) == [("limits-unknown", "error", "conformity")]
    rows = [{"source": "Maker", "setting": at, "limit": "8"} for at in ("100", "1000")]
    draft = pipetting(lab, item=PIPETTE | {"further_limits": rows}, conformity=True)
    [found] = evaluation(lab, draft)["findings"]
    assert (found["field"], found["params"]) == ("conformity", {"nominal": "500", "unit": "µL"})


@pytest.mark.parametrize(("language", "written"), [("en", "100.5"), ("pt-BR", "100,5")])
def test_a_setting_that_is_not_judged_is_written_in_the_readers_language(lab, language, written):
    item = PIPETTE | {"further_limits": [{"source": "Maker", "setting": "1000", "limit": "8"}]}
    series = [delivered(volume) for volume in (100.5, 500, 1000)]
    draft = pipetting(lab, series, item, conformity=True, language=language)
    assert f": {written} µL; 500 µL." in text_of(content_of(lab, draft))


def test_a_worksheets_further_limit_on_both_sides_cannot_be_zero():
    limits = {"points.0.limit": 0.1, "points.0.further_limits": [{"limit": 0}]}
    assert refusal(example("relacre24-flask", limits)) == (
        "value-greater-than",
        "points.0.further_limits.0.limit",
    )


@pytest.fixture
def accredited(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})


@pytest.mark.usefixtures("accredited")
def test_a_scope_entry_holds_from_its_first_day_to_its_last_unless_archived(lab):
    period = {"valid_from": days_from_now(-9), "valid_until": days_from_now(-5)}
    lab.signatory.create("/scope", ENTRY | period)
    lab.signatory.edit(f"/scope/{lab.signatory.create('/scope', ENTRY)['id']}", {"archived": True})
    drafts = [lab.draft(calibrated_on=days_from_now(-ago)) for ago in (10, 9, 5, 4)]
    assert [evaluation(lab, each)["accredited"] for each in drafts] == [False, True, True, False]


@pytest.mark.usefixtures("accredited")
def test_where_two_entries_meet_the_larger_cmc_holds(lab):
    lab.signatory.create("/scope", ENTRY | {"a": "0.03", "use": "contain"})
    assert point(lab, lab.draft())["reported"]["U"] == "0.030"
    lab.signatory.create("/scope", ENTRY | {"range_min": "100", "range_max": "500", "a": "0.06"})
    assert point(lab, lab.draft())["reported"]["U"] == "0.060"


@pytest.mark.usefixtures("accredited")
def test_one_point_outside_the_scope_is_named_and_the_others_keep_their_cmc(lab):
    entry = {"service": "microvolume", "range_min": "0.2", "range_max": "1", "a": "0.002"}
    lab.signatory.create("/scope", ENTRY | entry)
    series = [delivered(volume) for volume in (100.125, 500, 1000)]
    found = evaluation(lab, pipetting(lab, series))
    assert not found["accredited"]
    assert [each["cmc"] for each in found["result"]["results"]] == [None, 2, 2]
    [outside] = found["findings"]
    assert outside["params"] == {
        "value": 100.125,
        "unit": "µL",
        "service": "service-microvolume",
        "day": days_from_now(0),
    }
