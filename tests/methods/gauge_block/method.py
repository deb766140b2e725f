"""Its readings, records, rules and certificate."""

from menisco.calibrations.bench import Bench, Reading
from menisco.calibrations.certificates.document import presentation, wording
from menisco.calibrations.method import COMMON_SETTINGS, CONFORMITY_SETTINGS
from menisco.methods.table.method import TableMethod
from menisco.metrology.findings import finding
from menisco.records.instruments.kinds import ServiceTraits, Traits
from menisco.records.procedures.offers import PresetSpec
from menisco.records.standards.kinds import StandardTraits
from menisco.records.units import Unit
from menisco.records.vocabulary import Vocabulary
from tests.methods.gauge_block.model import GaugeBlockLength

COLUMNS = (
    presentation.Column("nominal", "basic_nominalValue", heading="nominal-length"),
    presentation.measured("length"),
    presentation.Column("deviation", "basic_measurementError"),
    *presentation.UNCERTAINTY,
    presentation.COUNT,
)


def notes(content):
    yield wording.say(content, "certificate-note-length")


def grade_unknown(_db, setup):
    if not setup.instrument.accuracy_class:
        yield finding("block-grade-unknown", "warning", field="instrument.accuracy_class")


class GaugeBlock(TableMethod):
    name = "gauge-block-length"
    model = GaugeBlockLength
    kinds = ("gauge-block",)
    quantities = ("length",)
    vocabulary = Vocabulary(
        units={
            "mm": Unit("length", 0, r"\milli\metre"),
            "µm": Unit("length", -3, r"\micro\metre"),
        },
        services={"length": ServiceTraits(("mm", "µm"), "L")},
        kinds={"gauge-block": Traits("length", units=("mm",), has_nominal=True, months=24)},
        standard_kinds={"comparator": StandardTraits("mm", 12)},
        roles={"comparator": ("comparator",)},
    )
    bench = Bench(
        "rows",
        "points",
        "length",
        columns=(Reading("indication"), Reading("temperature_c", "°C")),
        conformity=True,
    )
    presentation = presentation.Presentation(
        {"length": COLUMNS},
        presentation.no_facts,
        notes,
        nominal_heading="certificate-column-nominal-length",
        size_heading="certificate-column-nominal-length",
    )
    rules = (grade_unknown,)
    deviations = frozenset({"block-too-warm"})
    settings = (*COMMON_SETTINGS, *CONFORMITY_SETTINGS)
    presets = (PresetSpec("gauge-block", "LEN-BLK", ("gauge-block",), {"repeats": 3}),)

    def roles(self, settings):
        return ("comparator",)

    def worksheet(self, setup):
        return {
            **setup.reporting(),
            **setup.points(),
            **setup.other_terms(length="mm"),
            "comparator": setup.indicator("comparator", "comparator"),
        }


METHOD = GaugeBlock()
