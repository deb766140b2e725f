"""What a definition must satisfy before it is stored."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING

from pydantic import ValidationError

from menisco.calibrations.sessions.readings import MOST_COLUMNS
from menisco.core.errors import Cause, Refusal, from_validation
from menisco.methods.comparison import units
from menisco.methods.comparison.vocabulary import FAMILIES
from menisco.metrology.methods.budget import BudgetInput
from menisco.metrology.methods.comparison.worksheet import NOMINAL
from menisco.records.instruments.kinds import TRAITS
from menisco.records.procedures.definition import ESTIMATE, READ, DefinedInput, Definition
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import ROLES, STANDARD_TRAITS, kind_for

if TYPE_CHECKING:
    from menisco.metrology.expression import Expression


def of_settings(settings: ProcedureSettings) -> Iterator[Cause]:
    definition = settings.definition
    if definition is None:
        yield Cause("value-missing", "settings.definition")
        return
    own = list(_faults(definition))
    yield from (replace(cause, field=f"settings.definition.{cause.field}") for cause in own)
    if not units.is_known(definition.unit):
        return
    for kind in settings.kinds or ():
        if not any(units.size(unit, definition.unit) for unit in TRAITS[kind].units):
            said = {"kind": f"kind-{kind}", "unit": definition.unit}
            yield Cause("kind-not-in-unit", "settings.kinds", said)
    for index, term in enumerate(settings.other_terms):
        if term.unit and not units.size(term.unit, definition.unit):
            said = {"own": term.unit, "unit": definition.unit}
            yield Cause("unit-not-convertible", f"settings.other_terms.{index}.unit", said)


def _faults(definition: Definition) -> Iterator[Cause]:
    if not units.is_known(definition.unit):
        known = dict.fromkeys(unit for kind in TRAITS.values() for unit in kind.units)
        yield Cause("value-not-a-choice", "unit", {"expected": ", ".join(known)})
        return
    names = set()
    for index, given in enumerate(definition.inputs):
        path = f"inputs.{index}"
        if given.name in names or given.name == NOMINAL:
            yield Cause("budget-name-repeated", f"{path}.name", {"name": given.name})
        names.add(given.name)
        yield from (replace(c, field=f"{path}.{c.field}") for c in _of_input(definition, given))
    yield from _of_model(definition, names)
    yield from _of_layout(definition)
    fixed = {given.name for given in definition.inputs if given.source == "fixed"}
    for index, (first, second, r) in enumerate(definition.correlations):
        for name in {first, second} - fixed:
            yield Cause("correlation-not-of-fixed", f"correlations.{index}", {"name": name})
        if abs(Decimal(r)) > 1:
            yield Cause("correlation-beyond-one", f"correlations.{index}")


def _of_input(definition: Definition, given: DefinedInput) -> Iterator[Cause]:
    unit = units.spelled(given.unit)
    if given.source == "fixed":
        try:
            BudgetInput(name=given.name, **given.model_dump(include=set(ESTIMATE)))
        except ValidationError as error:
            yield from from_validation(error.errors()).causes
    if given.role:
        yield from _of_role(given, given.role)
    # 293.15 K is not 293.15 °C, so only a difference of zero is taken in kelvins.
    absolute = given.source in READ or Decimal(given.value or 0)
    if units.spelled(definition.unit) == "°C" and unit in units.KELVINS and absolute:
        yield Cause("kelvin-for-celsius", "unit")


def _of_role(given: DefinedInput, role: str) -> Iterator[Cause]:
    traits, unit = STANDARD_TRAITS[kind_for(role)], units.of_standard(given.unit)
    if given.source == "certificate":
        fitting = list(FAMILIES)
    else:
        kinds = {kind for kind, each in STANDARD_TRAITS.items() if each.indicates}
        fitting = [name for name, takes in ROLES.items() if kinds.issuperset(takes)]
    if role not in fitting:
        yield Cause("value-not-a-choice", "role", {"expected": ", ".join(fitting)})
        return
    offered = units.offered_by(role)
    if given.source == "certificate":
        stated = {f.name: f for f in traits.stated if f.type in ("decimal", "uncertain")}
        if (field := stated.get(given.figure or "")) is None:
            yield Cause("value-not-a-choice", "figure", {"expected": ", ".join(stated)})
            return
        offered = offered if field.unit == traits.unit else [field.unit or ""]
    if unit not in offered:
        said = {"role": f"role-{role}", "units": ", ".join(offered)}
        yield Cause("unit-not-of-standard", "unit", said)


def _of_model(definition: Definition, names: set[str]) -> Iterator[Cause]:
    from menisco.metrology.expression import parse

    try:
        tree = parse(definition.model, names | {NOMINAL})
    except Refusal as refusal:
        yield from refusal.causes
        return
    used, added = tree.names, set(_added(tree))
    for index, given in enumerate(definition.inputs):
        of_item = given.source == "item" or (given.source == "resolution" and not given.role)
        if given.name not in used:
            yield Cause("input-not-in-model", f"inputs.{index}.name", {"name": given.name})
        elif given.name in added and not of_item and not units.size(given.unit, definition.unit):
            said = {"name": given.name, "own": given.unit or "1", "unit": definition.unit}
            yield Cause("input-unit-not-added", f"inputs.{index}.unit", said)


def _added(tree: "Expression") -> Iterator[str]:
    """The names that are simply added to the result, and so must be of its quantity."""
    if tree.operation in ("+", "-", "negate"):
        yield from (name for operand in tree.operands for name in _added(operand))
    elif not tree.operation and tree.number is None:
        yield tree.text


def _of_layout(definition: Definition) -> Iterator[Cause]:
    inputs, columns = definition.inputs, set(definition.printed)
    repeated = [each for each in inputs if each.source in READ and each.often == "repeat"]
    if not repeated:
        yield Cause("definition-reads-nothing", "inputs")
    if len(repeated) > MOST_COLUMNS:
        yield Cause("value-too-long", "inputs", {"max_length": MOST_COLUMNS})
    if not any(each.source in ("standard", "certificate") for each in inputs):
        yield Cause("definition-untraced", "inputs")
    indicated = [index for index, each in enumerate(inputs) if each.source == "item"]
    yield from (Cause("definition-two-items", f"inputs.{i}.source") for i in indicated[1:])
    errs = definition.result == "error"
    if not columns & ({"error", "correction"} if errs else {"value", "error"}):
        yield Cause("columns-lack-result", "printed")
    if not columns & {"nominal", "reference", "indication"}:
        yield Cause("columns-lack-point", "printed")
    absent = {"value"} if errs else {"correction"}
    absent |= set() if errs and indicated else {"reference", "indication"}
    absent |= set() if definition.directions else {"hysteresis"}
    for name in sorted(columns & absent):
        yield Cause(
            "column-not-given", "printed", {"column": f"certificate-column-{_KEYS.get(name, name)}"}
        )
    if definition.points_in == "percent" and any(
        not 0 <= Decimal(p) <= 100 for p in definition.points
    ):
        yield Cause("points-not-percent", "points")


_KEYS = {"value": "measured-value", "reference": "reference-value"}
