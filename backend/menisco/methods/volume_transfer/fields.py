"""The standard measure, and what the method asks of a procedure and at the bench."""

from dataclasses import replace

from menisco.calibrations.bench import Reading, SideTable
from menisco.methods.weighing.measures import STANDARD_MEASURE
from menisco.metrology.neck_scale import FEWEST_LEVELS
from menisco.records.asked import Asked
from menisco.records.standards.kinds import StandardTraits
from menisco.records.vocabulary import Vocabulary

STANDARD = "standard_measure"
KINDS = ("metal-measure", "prover")

_CERTIFIED = (
    Asked("volume", "uncertain", "L", possible=(0.001, 100_000), usual=(0.05, 5000)),
    Asked("at_c", unit="°C", possible=(0, 40), usual=(15, 27)),
    # From borosilicate glass to aluminium.
    Asked(
        "expansion_per_c", "uncertain", "/°C", possible=(0, 0.001), usual=(0.000009, 0.00008),
        largest_uncertainty=0.00002,
    ),
)  # fmt: skip
VOCABULARY = Vocabulary(
    standard_kinds={STANDARD_MEASURE: StandardTraits("L", 24, stated=_CERTIFIED, items=KINDS)},
    roles={STANDARD: (STANDARD_MEASURE,)},
)


def _temperatures(*places: str) -> str:
    words = ("t", "temp", "temperatura", "temperature")
    return ", ".join((*places, *(f"{word} {place}" for word in words for place in places)))


_ADDED = Reading("added", spellings="volume adicionado, ajuste, volume added, adjustment")
_LEVEL = Reading("reading", spellings="escala, leitura da escala, scale, scale reading")
COLUMNS = (
    Reading("fill_c", "°C", spellings=_temperatures("padrão", "standard")),
    Reading(
        "measure_c", "°C", optional=True,
        spellings=_temperatures("item", "medida", "tanque", "recipiente", "measure", "prover"),
    ),
    replace(_ADDED, optional=True),
)  # fmt: skip
LEVEL = replace(_LEVEL, optional=True)
NECK = SideTable("neck-scale", (_ADDED, _LEVEL), least_rows=FEWEST_LEVELS, optional=True)

ADJUSTMENT = Asked(
    "adjustment_half_width_ml", unit="mL", possible=(0, 10_000), usual=(0.005, 200), carried=True
)
DRIP_TIME = Asked("drip_time_s", unit="s", possible=(0, 3600), usual=(5, 300))

OF_PROCEDURE = (
    Asked("level", "choice", default="set-to-mark", options=("set-to-mark", "read-on-scale")),
    Asked("neck_scale", "flag", default=False),
    Asked("room", "flag", default=True),
    replace(ADJUSTMENT, required=False),
    replace(DRIP_TIME, required=False),
)
