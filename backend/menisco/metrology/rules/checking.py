"""Runs the rules."""

from menisco.metrology.results import Finding, Result
from menisco.metrology.rules import equipment, simulation, surroundings, weighings
from menisco.metrology.rules.facts import facts_of
from menisco.metrology.worksheet import BaseWorksheet

RULES = (
    weighings.implausible,
    weighings.density_implausible,
    weighings.evaporation_missing,
    equipment.minimum_weight,
    weighings.few_repeats,
    weighings.outlier,
    equipment.volume_range,
    equipment.balance_resolution,
    equipment.sensor_resolution,
    surroundings.ambient_temperature,
    surroundings.ambient_drift,
    surroundings.ambient_humidity,
    surroundings.water_drift,
    surroundings.temperatures_apart,
    surroundings.water_unlike_pure,
)


def check(sheet: BaseWorksheet, result: Result) -> list[Finding]:
    """Channels that give one finding at one field give it once."""
    facts = facts_of(sheet, result)
    found = (each for rule in RULES for each in rule(facts)) if facts else ()
    once = {(each.field, each.message): each for each in found}
    return [*simulation.disagreements(sheet, result), *once.values()]
