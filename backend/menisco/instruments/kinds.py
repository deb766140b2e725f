"""What differs between kinds of item. Services: Cgcre volume guidance 8.9.1; intervals: 19."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal[
    "flask", "one-mark-pipette", "graduated-pipette", "burette", "cylinder", "pycnometer",
    "butyrometer", "micropipette", "multichannel-micropipette", "syringe", "dispenser",
    "piston-burette", "titrator", "special-burette", "liquid-sample", "sinker",
]  # fmt: skip
Service = Literal[
    "glassware", "pycnometer", "butyrometer", "microvolume", "syringe", "dispenser", "titrator",
    "special-burette", "density", "sinker",
]  # fmt: skip
Material = Literal[
    "quartz", "borosilicate", "soda-lime", "polystyrene", "polypropylene", "polycarbonate", "other"
]
Use = Literal["contain", "deliver"]
VolumeUnit = Literal["µL", "mL", "L"]
ML_IN = {"µL": "0.001", "mL": "1", "L": "1000"}
Technique = Literal["blow-out", "no-blow-out", "forward", "reverse"]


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

    @property
    def interval_months(self) -> int | None:
        return None if self.service == "density" else 12 if self.piston else 36


_BLOWING: tuple[Technique, ...] = ("blow-out", "no-blow-out")
_PIPETTING: tuple[Technique, ...] = ("forward", "reverse")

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
}

VOLUMETRIC = tuple(kind for kind, traits in TRAITS.items() if traits.use)
