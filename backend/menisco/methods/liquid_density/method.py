"""The base of the methods for the density of a liquid."""

from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.own_points import certified
from menisco.methods.liquid_density.certificate import DENSITY
from menisco.methods.liquid_density.worksheet import STRENGTH
from menisco.methods.weighing.method import WeighingMethod
from menisco.methods.weighing.rules import water_seldom_read
from menisco.metrology.liquids import DENSITY_UNIT

BENCH = Bench(
    "weighings",
    "single",
    "density",
    DENSITY_UNIT,
    air=True,
    liquid="liquid",
    liquid_expansion=True,
    comparison=True,
    reference_temperature=True,
    fields=(STRENGTH,),
)


class LiquidMethod(WeighingMethod):
    kinds = ("liquid-sample",)
    quantities = ("density",)
    presentation = DENSITY
    standard_kinds = ("reference-liquid",)
    own_settings = (STRENGTH,)
    rules = (water_seldom_read,)

    def as_standard(self, content: Content) -> dict[str, Any]:
        """A liquid that we certified, with the expansion that was entered for it."""
        point = next(each for each in content.result.results if each.quantity == "density")
        liquid = {
            "density": certified(point),
            "at_c": point.reported.temperature_c,
            "expansion_per_c": content.worksheet.get("liquid_expansion_per_c"),
        }
        return {"artefact": {"pieces": [liquid]}}
