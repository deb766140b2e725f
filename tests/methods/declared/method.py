"""A balance's error under pieces of a set of weights, with a side table of corners."""

from statistics import mean
from typing import Literal

from menisco.calibrations.bench import Bench, Reading, SideTable
from menisco.calibrations.certificates.document import presentation
from menisco.methods.table.method import TableMethod
from menisco.metrology.estimates import Estimated
from menisco.metrology.evaluation import add_error, add_repeats, evaluate
from menisco.metrology.measurand import Measurand
from menisco.metrology.schema import Number, Schema
from menisco.metrology.sources import observed, rectangular
from menisco.metrology.worksheet import BaseWorksheet, Outcome
from menisco.records.asked import Asked
from menisco.records.instruments.kinds import ServiceTraits, Traits
from menisco.records.vocabulary import Vocabulary


class Point(Schema):
    nominal: Number
    indications: list[Number]
    weights: list[Estimated]


class Sheet(BaseWorksheet):
    method: Literal["declared"]
    unit: Literal["mg"]
    digit: Number
    corners: list[Number]
    points: list[Point]

    def compute(self):
        results = evaluate(list(map(self._measurand, self.points)), self)
        for point, result in zip(self.points, results, strict=True):
            load = sum(weight.mean for weight in point.weights)
            add_repeats(result, [each - load for each in point.indications])
            add_error(result, point.nominal)
        return Outcome(results)

    def own_findings(self, result):
        return []

    def _measurand(self, point):
        corners = max(abs(each - mean(self.corners)) for each in self.corners)
        sources = [
            observed("repeatability", "mg", [point.indications]),
            rectangular("resolution", "mg", self.digit / 2 + corners),
            *(weight.source("calibration", "mg") for weight in point.weights),
        ]
        return Measurand("mass", "mg", lambda read, off, *loads: read + off - sum(loads), sources)


class Declared(TableMethod):
    name = "declared"
    model = Sheet
    kinds = ("toy-scale",)
    quantities = ("mass",)
    vocabulary = Vocabulary(
        services={"toy": ServiceTraits(("mg",), "m")},
        kinds={"toy-scale": Traits("toy", units=("mg",), has_nominal=True)},
    )
    own_settings = (Asked("toy_digit", unit="mg", default="1", usual=(0, 10)),)
    bench = Bench(
        "rows",
        "points",
        "mass",
        columns=(Reading("toy_read"), Reading("toy_note", "°C", optional=True)),
        fields=(
            Asked("toy_digit", unit=None, usual=(0, 10)),
            Asked("toy_levelled", "flag", carried=True),
            Asked("toy_gravity", "uncertain", "m/s²", required=False, possible=(9, 10)),
        ),
        series_fields=(Asked("toy_load", "pieces", required=False, options=("weight_set",)),),
        tables=(SideTable("toy_corners", (Reading("toy_read"),), row_names=("toy_a", "toy_b")),),
        signed=True,
        gives_error=True,
    )
    presentation = presentation.Presentation(
        {"mass": (presentation.measured("deviation"), *presentation.UNCERTAINTY)},
        presentation.no_facts,
        lambda _: iter(()),
    )
    rules = ()

    def roles(self, settings):
        return ("weight_set",)

    def worksheet(self, setup):
        points = []
        for i, filled in enumerate(setup.main):
            keys, field = filled.series.own.get("toy_load", []), f"{filled.path}.own.toy_load"
            weights = [
                setup.certified(r, "mass", f"points.{i}.weights.{j}", piece=p["name"], unit="mg")
                for j, (r, p) in enumerate(setup.chosen_pieces(keys, field))
            ]
            read = [row["toy_read"] for row in filled.rows.values()]
            points.append(
                {"nominal": filled.series.nominal, "indications": read, "weights": weights}
            )
        (corners,) = setup.side("toy_corners")
        return setup.reporting() | {
            "unit": "mg",
            "digit": setup.readings.own["toy_digit"],
            "corners": [row["toy_read"] for row in corners.rows.values()],
            "points": points,
        }


METHOD = Declared()
