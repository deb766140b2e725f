"""The methods that a worksheet may name. To add one, add its class to the union."""

from typing import Annotated, get_args

from pydantic import Discriminator

from menisco.metrology.methods.budget import Budget
from menisco.metrology.methods.gravimetric import GravimetricVolume
from menisco.metrology.methods.hydrostatic import HydrostaticDensity
from menisco.metrology.methods.pycnometer import PycnometerDensity
from menisco.metrology.methods.sinker import SinkerCalibration
from menisco.metrology.worksheet import BaseWorksheet

AnyMethod = GravimetricVolume | PycnometerDensity | HydrostaticDensity | SinkerCalibration | Budget
Worksheet = Annotated[AnyMethod, Discriminator("method")]

METHODS: dict[str, type[BaseWorksheet]] = {
    get_args(schema.model_fields["method"].annotation)[0]: schema for schema in get_args(AnyMethod)
}
