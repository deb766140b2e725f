"""Limits for each setting, on one side, and from several sources."""

import pytest

from tests.slips.slips_lab import (
    FIXED,
    PIPETTE,
    confirm_limits,
    content_of,
    delivered,
    keys,
    pipetting,
    point,
    text_of,
)
from tests.slips.test_claims import xml_of
from tests.support.lab import FLASK, refused

MAKER = {
    "name": "Maker", "source": "Maker's manual", "kinds": ["micropipette"], "unit": "mL",
    "manufacturer": "Example Maker", "model": "P-1000", "relative": True,
    "rows": [
        {"setting": "0.1", "limit": "3", "random_limit": "0.6"},
        {"setting": "1", "limit": "0.6"},
    ],
}  # fmt: skip
HIGH = [delivered(volume + 4, nominal=volume) for volume in (100, 500, 1000)]


def statements(content):
    return [
        [
            (s["source"], s["limit"], s["verdict"])
            for s in (p["conformity"], *p["further_conformity"])
            if s
        ]
        for p in content["result"]["results"]
    ]


def test_a_makers_table_is_judged_beside_the_standards_at_its_own_settings(lab):
    confirm_limits(lab, "micropipette")
    lab.admin.create("/limit-tables", MAKER)
    item = PIPETTE | {"manufacturer": "EXAMPLE  maker", "model": "P1000"}
    draft = pipetting(lab, HIGH, item, conformity=True)
    limits = lab.auditor.read(f"/instruments/{draft['instrument_id']}/limits")
    assert (limits["limit"], [each["limit"] for each in limits["further"]]) == ("8", ["6"])
    content = content_of(lab, draft)
    iso = ("ISO 8655-2:2022", "8", "pass")
    assert statements(content) == [
        [iso, ("Maker's manual", "3", "fail")],
        [iso],
        [iso, ("Maker's manual", "6", "pass")],
    ]
    assert (
        "Limits: Maker's manual\n"
        "The random error, s, has no limit and was not judged at: 1000 µL.\n"
        "Not judged, for lack of a limit: 500 µL.\n"
    ) in text_of(content)
    assert xml_of(content).count('refType="basic_conformity"') == 5
    other = pipetting(lab, HIGH, item | {"model": "P-200"}, conformity=True)
    assert point(lab, other)["further_conformity"] == []


def test_a_setting_with_no_limit_is_not_judged_and_both_readers_are_told(lab):
    rows = [
        {"source": "Order 12", "setting": at, "limit": limit}
        for at, limit in (("100", "3"), ("1000", "6"))
    ]
    draft = pipetting(lab, HIGH, PIPETTE | {"further_limits": rows}, conformity=True)
    assert keys(lab, draft) == ["limits-missing"]
    content = content_of(lab, draft)
    assert statements(content) == [[("Order 12", "3", "fail")], [], [("Order 12", "6", "pass")]]
    said = "Not judged, for lack of a limit: 500 µL."
    assert said in text_of(content) and said in xml_of(content)


def test_a_row_for_the_very_setting_wins_over_one_for_all(lab):
    rows = [{"source": "M", "limit": "9"}, {"source": "M", "setting": "100.0", "limit": "3"}]
    content = content_of(
        lab, pipetting(lab, HIGH, PIPETTE | {"further_limits": rows}, conformity=True)
    )
    assert [limit for [(_, limit, _)] in statements(content)] == ["3", "9", "9"]


@pytest.mark.parametrize(
    ("side", "limit", "printed", "verdicts"),
    [
        ("upper", "1", "≤ +1", ("pass", "pass", "fail")),
        ("lower", "1", "≥ −1", ("fail", "pass", "pass")),
        ("lower", "0", "≥ 0", ("fail", "pass", "pass")),
        ("both", "1", "1", ("fail", "pass", "fail")),
    ],
)
def test_a_limit_on_one_side(lab, side, limit, printed, verdicts):
    item = FIXED | {"further_limits": [{"source": "M", "limit": limit, "side": side}]}
    drafts = [
        pipetting(lab, [delivered(v, nominal=100)], item, conformity=True) for v in (95, 100.5, 105)
    ]
    assert tuple(point(lab, draft)["conformity"]["verdict"] for draft in drafts) == verdicts
    text = text_of(content_of(lab, drafts[1]))
    assert f"| {printed} | Conforms" in text
    assert ("on that side only" in text) == (side != "both")


def test_class_as_takes_the_limits_of_class_a_unless_it_has_its_own(lab):
    def limit(grade):
        item = lab.instrument(kind="one-mark-pipette", accuracy_class=grade)
        return lab.auditor.read(f"/instruments/{item['id']}/limits")["limit"]

    own = {
        "name": "AS",
        "source": "S",
        "kinds": ["one-mark-pipette"],
        "unit": "mL",
        "accuracy_class": "AS",
    }
    table = lab.admin.create("/limit-tables", own | {"rows": [{"limit": "0.07"}]})
    confirm_limits(lab, "one-mark-pipette-a")
    assert [limit(grade) for grade in ("A", "AS", "B")] == ["0.08", "0.07", None]
    lab.admin.edit(f"/limit-tables/{table['id']}", {"archived": True})
    assert [limit(grade) for grade in ("AS", "classe AS")] == ["0.08", "0.08"]


@pytest.mark.parametrize(
    ("rows", "code", "field"),
    [
        ([{"limit": "0"}], "value-greater-than", "0.limit"),
        ([{"limit": "1", "setting": "101"}], "above-nominal-volume", "0.setting"),
        ([{"limit": "1"}, {"limit": "2"}], "limit-repeated", "1.setting"),
    ],
)
def test_limits_that_cannot_be_meant_are_refused(lab, rows, code, field):
    given = FLASK | {"customer_id": lab.customers["a"], "identification": "F"}
    given["further_limits"] = [{"source": "M"} | row for row in rows]
    refused(lab.admin.post("/instruments", given), 422, code, f"further_limits.{field}")
