"""The methods that a worksheet may name. Registering a calibration method adds its model."""

from typing import Annotated, get_args

from pydantic import Discriminator

from menisco.metrology.methods.budget import Budget
from menisco.metrology.methods.comparison.worksheet import ComparisonWorksheet
from menisco.metrology.methods.gravimetric import GravimetricVolume
from menisco.metrology.methods.hydrometer import HydrometerCuckow
from menisco.metrology.methods.hydrostatic import HydrostaticDensity
from menisco.metrology.methods.pycnometer import PycnometerDensity
from menisco.metrology.methods.sinker import SinkerCalibration
from menisco.metrology.methods.transfer import VolumeTransfer
from menisco.metrology.methods.weighing_instrument.worksheet import WeighingInstrument
from menisco.metrology.worksheet import BaseWorksheet

__all__ = ["METHODS", "AnyMethod", "Worksheet", "name_of"]

AnyMethod = (
    GravimetricVolume
    | PycnometerDensity
    | HydrostaticDensity
    | SinkerCalibration
    | HydrometerCuckow
    | VolumeTransfer
    | WeighingInstrument
    | ComparisonWorksheet
    | Budget
)
Worksheet = Annotated[AnyMethod, Discriminator("method")]


def name_of(model: type[BaseWorksheet]) -> str:
    """The one value that the `method` field of `model` takes."""
    return str(get_args(model.model_fields["method"].annotation)[0])


METHODS: dict[str, type[BaseWorksheet]] = {name_of(model): model for model in get_args(AnyMethod)}
