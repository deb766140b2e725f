import re
from typing import Literal

import pytest

from menisco.calibrations import registry
from menisco.metrology.engine import calculate
from menisco.metrology.worksheet import BaseWorksheet, Outcome
from menisco.records.instruments.kinds import ServiceTraits
from menisco.records.units import Unit
from menisco.records.vocabulary import Vocabulary
from tests.methods.gauge_block.method import GaugeBlock
from tests.methods.registering import registered


class Unruled(BaseWorksheet):
    method: Literal["gauge-block-length"]

    def compute(self):
        return Outcome([])


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"model": Unruled}, "its model has no rules"),
        ({"name": "gravimetric-volume"}, "another method is named gravimetric-volume"),
        ({"kinds": ("ring-gauge",)}, "no kind is named ring-gauge"),
        ({"vocabulary": Vocabulary(services={"x": ServiceTraits(("ft",), "L")})}, "named ft"),
        ({"settings": ("colour",)}, "no setting is named colour"),
        ({"quantities": ("mass",)}, "its certificate has no columns for mass"),
        ({"vocabulary": Vocabulary({"g": Unit("mass", 3, "")})}, "g already means something else"),
        ({"vocabulary": Vocabulary({"s": Unit("time", 0, "")})}, "no message quantity-time"),
    ],
)
def test_an_incomplete_method_is_refused(changes, said):
    method = GaugeBlock()
    vars(method).update(changes)
    with pytest.raises(RuntimeError, match=re.escape(said)), registered(method):
        pass


def test_a_method_must_say_which_rules_are_its_own(monkeypatch):
    monkeypatch.delattr(GaugeBlock, "rules")
    with pytest.raises(RuntimeError, match="does not declare rules"), registered(GaugeBlock()):
        pass


def test_a_worksheet_with_no_rules_says_so():
    (found,) = calculate(Unruled(method="gauge-block-length")).findings
    assert (found.code, found.severity) == ("rules-not-run", "warning")


def test_the_evaporation_limit_is_served_in_the_items_unit(lab):
    assert lab.draft()["bench"]["evaporation_below"] == "0.05"
    lab.revise(rules={"evaporation_below_ml": 0.1})
    assert lab.draft(lab.instrument(unit="µL"))["bench"]["evaporation_below"] == "100"


def test_every_method_has_a_name_in_each_language(lab):
    for language in ("en", "pt-BR", "pt-PT"):
        words = lab.auditor.get("/vocabulary", headers={"Accept-Language": language}).json()
        assert [each["name"] for each in words["methods"]] == list(registry.registered())
        assert all(each["label"] for group in words.values() for each in group)
