"""What differs between kinds of item. Services: Cgcre volume guidance 8.9.1; intervals: 19."""

from dataclasses import dataclass
from typing import Annotated, Literal

from menisco.core.choices import OneOf
from menisco.metrology import materials
from menisco.metrology.hydrometer_scales import SCALES

Kind = Annotated[str, OneOf(lambda: TRAITS)]
Service = Annotated[str, OneOf(lambda: SERVICES)]
ItemUnit = Annotated[str, OneOf(lambda: [u for each in TRAITS.values() for u in each.units])]
Material = Literal[materials.Material, "other"]
Use = Literal["contain", "deliver"]
VolumeUnit = Literal["µL", "mL", "L"]
ML_IN = {"µL": "0.001", "mL": "1", "L": "1000"}
Technique = Literal["blow-out", "no-blow-out", "forward", "reverse"]


@dataclass(frozen=True)
class ServiceTraits:
    """How a service stands in the accredited scope."""

    units: tuple[str, ...]
    symbol: str
    """Stands for the measured value in the formula of a CMC."""
    from_zero: bool = False
    """A point at zero needs no standard, and takes the CMC of the lowest value in the scope."""
    signed: bool = False
    """Its range may go below zero."""


_VOLUMES = ServiceTraits(("µL", "mL", "L", "cm³"), "V")

SERVICES: dict[str, ServiceTraits] = {
    "glassware": _VOLUMES,
    "pycnometer": _VOLUMES,
    "butyrometer": _VOLUMES,
    "microvolume": _VOLUMES,
    "syringe": _VOLUMES,
    "dispenser": _VOLUMES,
    "titrator": _VOLUMES,
    "special-burette": _VOLUMES,
    "density": ServiceTraits(("g/cm³",), "ρ"),
    "sinker": _VOLUMES,
    "metal-measure": _VOLUMES,
    "hydrometer": ServiceTraits(tuple(SCALES), "x"),
}


@dataclass(frozen=True)
class Traits:
    service: Service
    use: Use | None = None
    """The usual one; None for items that are not volumetric."""
    graduated: bool = False
    piston: bool = False
    meniscus: bool = False
    techniques: tuple[Technique, ...] = ()
    """The certificate must say which of these was used (Cgcre 16)."""
    units: tuple[str, ...] = tuple(ML_IN)
    has_nominal: bool = False
    """It has a nominal value, though it is not volumetric."""
    months: int | None = None
    """The recommended interval, for an item that the volume guidance does not cover."""
    fields: tuple[str, ...] = ()
    """Fields of its record that its other traits do not call for."""
    scaled_from: bool = False
    """Its scale does not start at zero, so its record needs `range_min`."""

    signed: bool = False
    """Its scale may go below zero."""
    finest: float | None = None
    """Its smallest usual division or limit, as a fraction of its range, if finer than usual."""

    @property
    def ranged(self) -> bool:
        """Its record needs a unit and a nominal value, and it can have limits of error."""
        return self.has_nominal or self.use is not None

    @property
    def interval_months(self) -> int | None:
        if self.months:
            return self.months
        return None if self.service == "density" else 12 if self.piston else 36


_BLOWING: tuple[Technique, ...] = ("blow-out", "no-blow-out")
_PIPETTING: tuple[Technique, ...] = ("forward", "reverse")
# Its one nominal volume is a mark of the scale on its neck.
_METAL = Traits(
    "metal-measure", "deliver", meniscus=True, units=("L", "mL"), months=24, fields=("division",)
)

TRAITS: dict[str, Traits] = {
    "flask": Traits("glassware", "contain", meniscus=True),
    "one-mark-pipette": Traits("glassware", "deliver", meniscus=True, techniques=_BLOWING),
    "graduated-pipette": Traits(
        "glassware", "deliver", graduated=True, meniscus=True, techniques=_BLOWING
    ),
    "burette": Traits("glassware", "deliver", graduated=True, meniscus=True),
    "cylinder": Traits("glassware", "contain", graduated=True, meniscus=True),
    "pycnometer": Traits("pycnometer", "contain"),
    "butyrometer": Traits("butyrometer", "contain", graduated=True, meniscus=True),
    "micropipette": Traits("microvolume", "deliver", piston=True, techniques=_PIPETTING),
    "multichannel-micropipette": Traits(
        "microvolume", "deliver", piston=True, techniques=_PIPETTING
    ),
    "syringe": Traits("syringe", "deliver", graduated=True, piston=True, meniscus=True),
    "dispenser": Traits("dispenser", "deliver", piston=True),
    "piston-burette": Traits("dispenser", "deliver", graduated=True, piston=True),
    "titrator": Traits("titrator", "deliver", graduated=True, piston=True),
    "special-burette": Traits("special-burette", "contain", graduated=True, meniscus=True),
    "liquid-sample": Traits("density"),
    "sinker": Traits("sinker"),
    "metal-measure": _METAL,
    "prover": _METAL,
    "hydrometer": Traits(
        "hydrometer",
        graduated=True,
        units=tuple(SCALES),
        has_nominal=True,
        months=24,
        fields=("material", "expansion_per_c", "expansion_half_width_per_c"),
        scaled_from=True,
    ),
}

VOLUMETRIC = tuple(kind for kind, traits in TRAITS.items() if traits.use)
