"""The base of the methods for the density of a liquid."""

from menisco.calibrations.bench import Bench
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
    own_settings = (STRENGTH,)
    rules = (water_seldom_read,)
