"""Saved budgets: a best case linked to the standards, a model, a table and a swept template."""

from typing import Any

from menisco.calibrations.budgets import lnec, service
from menisco.calibrations.budgets.links import of_session
from menisco.calibrations.budgets.models import Budget
from menisco.calibrations.budgets.schemas import BudgetIn, BudgetPatch
from menisco.demo.example import Example
from menisco.demo.published import worksheet
from menisco.metrology.glassware import GlasswareInUse

ORDER = 50

# Synthesised: the steadiest filling that a 100 mL flask can be expected to give.
BEST_LOADED_G = ("159.7012", "159.7031", "159.6998", "159.7024", "159.7006") * 2


def fill(example: Example) -> None:
    sheet = _best_case()
    links = of_session(sheet, example.standards)
    _save(example, "flask", worksheet=sheet, links=[link.model_dump() for link in links])
    pipette = GlasswareInUse.model_validate(
        {"volume": 50, "tolerance": 0.05, "repeatability": {"s": 0.007}, "temperature_swing_c": 7.8}
    )
    _save(example, "pipette", worksheet=pipette.worksheet(example.language))

    template = lnec.template("outside-micrometer", example.language)
    adapted = {"name": template.name, "template": template.key, "worksheet": template.worksheet}
    with example.acting("signatory") as db:
        service.create(db, BudgetIn.read(adapted))

    density = worksheet("ramalho-budget-01")
    for given, unit in zip(density["inputs"], ("g", "cm³", "g", "g/cm³", "g/cm³"), strict=True):
        given["unit"] = unit
    budget = _save(example, "density", worksheet=density)
    checked = {
        "worksheet": density | {"monte_carlo": {"trials": 1_000_000, "seed": 1}},
        "reason": example.text("demo-budget-density-reason"),
    }
    with example.acting("signatory") as db:
        service.update(db, db.fetch(Budget, budget.id), BudgetPatch.read(checked))


def _save(example: Example, key: str, **fields: Any) -> Budget:
    words = {part: example.text(f"demo-budget-{key}-{part}") for part in ("name", "description")}
    with example.acting("signatory") as db:
        return service.create(db, BudgetIn.read(words | fields))


def _best_case() -> dict[str, Any]:
    """Its standards are stand-ins: saving it puts the linked certificates in their place."""
    sheet = worksheet("micropipette-three-points")
    weighings = [{"empty_g": "60.0000", "loaded_g": g, "water_c": "20.00"} for g in BEST_LOADED_G]
    return {
        "method": "gravimetric-volume",
        "unit": "mL",
        "expansion_per_c": {"value": 1e-5, "half_width": 5e-7},
        "meniscus": {"half_width": 0.008},
        "points": [{"nominal": 100, "weighings": weighings}],
    } | {name: sheet[name] for name in ("weights_density", "balance", "water", "air")}
