"""A first definition from a saved budget or an LNEC template, for a signatory to go through."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import inf
from typing import Any

from menisco.calibrations.budgets.schemas import LinkOut
from menisco.core.errors import Refusal
from menisco.core.i18n import Language, translate
from menisco.methods.comparison import units
from menisco.methods.comparison.references import Reference, kinds_in, reference_for, role_of
from menisco.methods.comparison.schemas import ProcedureStart
from menisco.metrology.engine import parse
from menisco.metrology.methods.budget import Budget, BudgetInput
from menisco.metrology.methods.comparison.worksheet import NOMINAL
from menisco.metrology.other_terms import OtherTerm
from menisco.metrology.rounding import decimal, plain
from menisco.records.procedures.definition import ESTIMATE
from menisco.records.standards.kinds import STANDARD_TRAITS, kind_for

Input = dict[str, Any]

# The rows of an LNEC table that a calibration takes from its own readings and records.
_OF_THE_STANDARD = ("calibration", "drift", "standard_resolution")
_OF_THE_READINGS = ("repeatability", "item_repeatability")
_OF_THE_ITEM = "resolution"


@dataclass
class Start:
    """`instrument` is that of the LNEC template which the budget came from, if any."""

    title: str
    worksheet: dict[str, Any]
    language: Language
    instrument: str | None = None
    links: Sequence[LinkOut] = ()
    notes: list[str] = field(default_factory=list)
    standards: dict[str, Any] = field(default_factory=dict)

    def procedure(self) -> ProcedureStart:
        sheet = parse(self.worksheet)
        if not isinstance(sheet, Budget):
            raise Refusal("budget-not-general")
        unit = units.spelled(sheet.unit)
        if not (kinds := kinds_in(unit, self.instrument)):
            raise Refusal("budget-unit-of-no-item", unit=sheet.unit or "—")
        definition = self._of_model(sheet, unit) if sheet.model else self._of_table(sheet, unit)
        indicates = definition["result"] == "error"
        read = ["reference", "indication"] if indicates else ["value"]
        definition |= {
            "unit": unit,
            "points": ["20", "60", "100"] if indicates else ["100"],
            "printed": ["nominal", *read, "error", "dof", "n"],
            "ambient": True,
        }
        settings = {
            "kinds": kinds,
            "repeats": self._repeats(sheet),
            "definition": definition,
            "standards": self.standards,
            "coverage": max(sheet.reporting.coverage, 0.9),
            "round": sheet.reporting.round,
            "other_terms": [_own_term(term, unit) for term in sheet.other_terms],
        }
        if sheet.reporting.interval == "monte-carlo":
            settings |= {"interval": "monte-carlo", "monte_carlo_trials": 1_000_000}
        procedure = {
            "code": "CMP",
            "method": "comparison",
            "title": self.title,
            "identification": translate("preset-method-comparison", self.language),
            "settings": settings,
        }
        return ProcedureStart.read_from(procedure, self.notes)

    def _of_table(self, sheet: Budget, unit: str) -> dict[str, Any]:
        """A table lists only corrections, so the indication and the reference are added to it."""
        linked = next((link for link in self.links if link.term == "calibration"), None)
        reference = reference_for(unit, self.instrument, linked.standard.kind if linked else None)
        if linked and linked.standard.kind in reference.kinds:
            self.standards[reference.role] = linked.standard_id
        taken = {given.name for given in sheet.inputs}
        item, standard, digit = (_free(name, taken) for name in ("I", "R", "dI"))
        inputs = [self._reference(reference, standard, unit)]
        if reference.errs:
            inputs.append({"name": item, "label": self._say("input-indication"), "source": "item"})
        model = f"{item} - {standard}" if reference.errs else standard
        for given in sheet.inputs:
            if why := self._replaced(given, reference):
                self.notes.append(self._say(f"start-{why}", name=given.label or given.name))
                if why == "from-item":
                    named = {"name": digit, "label": _label(given), "divisions": "0.5"}
                    inputs.append(named | {"source": "resolution"})
                    model += f" + {digit}"
                continue
            own = _fixed(sheet, given, unit) | {"name": _symbol(given.name, taken)}
            inputs.append(own)
            model += _term(given, own, unit)
        kept = {each["name"] for each in inputs}
        return {
            "model": model,
            "result": "error" if reference.errs else "value",
            "inputs": inputs,
            "correlations": self._correlations(sheet, kept),
        }

    def _replaced(self, given: BudgetInput, reference: Reference) -> str | None:
        """Why a row is not kept as a fixed input, if it is not."""
        chosen = self.standards.get(reference.role)
        if any(link.input == given.name and link.standard_id == chosen for link in self.links):
            return "from-standard"
        if given.observations or given.groups:
            return "from-readings"
        if self.instrument is None:
            return None
        if given.name in _OF_THE_STANDARD and not given.slope:
            indicates = STANDARD_TRAITS[kind_for(reference.role)].indicates
            return "from-standard" if indicates or given.name != "standard_resolution" else None
        if given.name in _OF_THE_READINGS:
            return "from-readings"
        return "from-item" if given.name == _OF_THE_ITEM and reference.errs else None

    def _reference(self, reference: Reference, name: str, unit: str) -> Input:
        source = {"source": "certificate", "figure": reference.figure} if reference.figure else {}
        named = {"name": name, "label": self._say("input-standard"), "unit": unit}
        return named | {"source": "standard", "role": reference.role} | source

    def _of_model(self, sheet: Budget, unit: str) -> dict[str, Any]:
        inputs = [self._as_given(sheet, given, unit) for given in sheet.inputs]
        names = {sheet.sweep.name: _swept(sheet, unit)} if sheet.sweep else {}
        for given in sheet.inputs:
            # The budget's model took the figure as it stands, and a definition converts it.
            if (size := units.size(sheet.unit_of(given), unit)) not in (None, 1):
                names[given.name] = f"({given.name} / {plain(Decimal(size or 1).normalize())})"
        model = re.sub(r"(?<![\w.])[^\W\d]\w*", lambda m: names.get(m[0], m[0]), sheet.model or "")
        result = sheet.model_copy(update={"monte_carlo": None}).compute().results[0]
        for each, row in zip(inputs, result.budget, strict=False):
            read = each["source"] == "read" and units.size(each["unit"], unit) == 1
            # An error of indication follows one reading, and is small beside it.
            follows = abs(row.sensitivity - 1) < 0.1 and abs(result.value) < abs(row.estimate) / 10
            if read and follows:
                each.update(source="item", unit=None)
                break
        fixed = {each["name"] for each in inputs if each["source"] == "fixed"}
        return {
            "model": model,
            "result": "error" if any(each["source"] == "item" for each in inputs) else "value",
            "inputs": inputs,
            "paired": bool(sheet.simultaneous),
            "correlations": self._correlations(sheet, fixed),
        }

    def _as_given(self, sheet: Budget, given: BudgetInput, unit: str) -> Input:
        named = {"name": given.name, "label": _label(given), "unit": _unit(sheet, given)}
        if given.observations or given.groups:
            return named | {"source": "read"}
        links = (each for each in self.links if each.input == given.name and given.value)
        link = next((each for each in links if each.term == "calibration"), None)
        if link and (reference := role_of(link.standard.kind)):
            self.standards[reference.role] = link.standard_id
            self.notes.append(self._say("start-from-standard", name=named["label"]))
            return self._reference(reference, given.name, unit) | named
        return _fixed(sheet, given, unit)

    def _correlations(self, sheet: Budget, fixed: set[str]) -> list[list[str]]:
        kept = [[a, b, plain(r)] for a, b, r in sheet.correlations if {a, b} <= fixed]
        if count := len(sheet.correlations) - len(kept):
            self.notes.append(self._say("start-correlations-left", count=count))
        return kept

    def _repeats(self, sheet: Budget) -> int:
        counts = [len(given.observations) for given in sheet.inputs if given.observations]
        return min(max(counts, default=5), 100)

    def _say(self, key: str, **params: Any) -> str:
        return translate(key, self.language, **params)


def _label(given: BudgetInput) -> str:
    return (given.label or given.name)[:100]


def _unit(sheet: Budget, given: BudgetInput) -> str | None:
    return units.spelled(sheet.unit_of(given)) or None


def _free(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def _symbol(name: str, taken: set[str]) -> str:
    """The row of a table may have any name, but one in a model is a single word."""
    symbol = re.sub(r"^(?=\d)|\W", "_", name)[:30]
    return symbol if symbol == name and name != NOMINAL else _free(symbol, taken)


def _swept(sheet: Budget, unit: str) -> str:
    size = _sweep_size(sheet, unit)
    return NOMINAL if size == 1 else f"({NOMINAL} / {plain(size.normalize())})"


def _sweep_size(sheet: Budget, unit: str) -> Decimal:
    own = sheet.sweep.unit if sheet.sweep else unit
    if (size := units.size(own or unit, unit)) is None:
        raise Refusal("unit-not-convertible", own=own, unit=unit)
    return size


def _fixed(sheet: Budget, given: BudgetInput, unit: str) -> Input:
    stated = given.model_dump(include=set(ESTIMATE), exclude_none=True)
    if given.reliability and (dof := given.source("", "").dof) < inf:
        stated["dof"] = dof
    if given.slope:
        stated["slope"] = decimal(given.slope) / _sweep_size(sheet, unit)
    figures = {n: v if isinstance(v, str) else plain(v) for n, v in stated.items()}
    named = {"name": given.name, "label": _label(given), "unit": _unit(sheet, given)}
    return named | {"source": "fixed", "value": "0"} | figures


def _own_term(term: OtherTerm, unit: str) -> Input:
    """A form that a procedure's term lacks, such as a trapezium, becomes its u."""
    stated = term.model_dump(include={"u", "U", "k", "half_width", "distribution"})
    source = term.source("", "")
    if term.beta is not None or term.observations or term.groups:
        stated = {"u": source.u}
    dof = source.dof if source.dof < inf else None
    return (
        stated | term.model_dump(include={"name", "relative", "range"}) | {"dof": dof, "unit": unit}
    )


def _term(given: BudgetInput, own: Input, unit: str) -> str:
    """A table's row as a term of the model. Its sensitivity already converted its unit."""
    weight = decimal(1.0 if given.sensitivity is None else given.sensitivity)
    converts = units.size(own["unit"], unit)
    if converts and abs(weight) != 1:
        weight /= converts
    sign = "-" if weight < 0 else "+"
    if abs(weight) == 1 and converts:
        return f" {sign} {own['name']}"
    return f" {sign} {plain(abs(weight).normalize())} * {own['name']}"
