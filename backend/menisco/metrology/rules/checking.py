"""Runs the rules."""

from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Result
from menisco.metrology.rules import equipment, simulation, surroundings, weighings
from menisco.metrology.rules.facts import facts_of
from menisco.metrology.worksheet import BaseWorksheet

__all__ = ["RULES", "check", "has_rules"]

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
    """The findings on `result`, computed from `sheet`. A method with no rules is itself one."""
    facts, own = facts_of(sheet, result), sheet.own_findings(result)
    found = [each for rule in RULES for each in rule(facts)] if facts else []
    if facts is None and own is None:
        found.append(finding("rules-not-run", "warning", field="method", method=sheet.method))
    # Channels that give the same finding at the same field give it once.
    once = {(each.field, each.message): each for each in (*found, *(own or ()))}
    return [*simulation.disagreements(sheet, result), *once.values()]


def has_rules(model: type[BaseWorksheet]) -> bool:
    """Whether `model` has registered its facts, or has findings of its own."""
    registered = facts_of.dispatch(model) is not facts_of.dispatch(BaseWorksheet)
    return registered or model.own_findings is not BaseWorksheet.own_findings
