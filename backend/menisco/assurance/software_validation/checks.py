"""Runs the shipped examples and check values, and compares each figure with its source."""

import hashlib
import json
import platform
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

from menisco.core import clock
from menisco.core.i18n import Language, catalogue, translate
from menisco.core.paths import PACKAGE
from menisco.core.schemas import Output
from menisco.metrology import air_formulas, ethanol, water_formulas
from menisco.metrology.coverage import coverage_factor
from menisco.metrology.engine import ENGINE, calculate
from menisco.metrology.results import PointResult
from menisco.metrology.rounding import decimal, digits, places

EXAMPLES = Path(__file__).parent / "examples"
LIBRARIES = ("GTC", "numpy", "scipy", "chemicals")
# A value may differ from its reference by this fraction of u; other figures, of themselves.
TOLERANCE = 1e-4
# A fraction of u. The ends of an interval from 10⁶ trials scatter by about a tenth of this.
MONTE_CARLO_TOLERANCE = 0.01
# The tolerance for a published figure that has no reference result.
LARGEST_EXPLAINED = 1e-3

Outcome = Literal["agrees", "explained", "fails"]

# The function, then each argument with its published value. Densities are in kg/m³.
_CHECK_VALUES: dict[str, tuple[Any, dict[Any, str]]] = {
    "tanaka": (
        lambda t: 1000 * water_formulas.tanaka(t),
        {15: "999.1026", 20: "998.2067", 25: "997.0470", 30: "995.6488"},
    ),
    "iapws-95": (lambda t: 1000 * water_formulas.iapws_95(t), {20: "998.20715", 50: "988.03505"}),
    "cipm-2007": (lambda t: air_formulas.cipm_2007(t, 1013.25, 50.0), {20: "1.199314"}),
    "oiml-r22": (
        lambda percent, t: ethanol.density(percent / 100, t),
        {
            (5, 0): "991.27", (10, 10): "983.93", (30, 25): "950.63", (50, 20): "913.77",
            (70, 35): "854.65", (90, 5): "830.74", (100, 40): "771.93",
        },
    ),
    "student": (coverage_factor, {1: "13.97", 4: "2.87", 9: "2.32", 20: "2.13", 50: "2.05"}),
}  # fmt: skip
_FIGURES = {"student": ("$k$($ν$ = {})", ""), "oiml-r22": ("$ρ$({} %, {} °C)", "kg/m³")}


class Check(Output):
    """One figure. In `figure`, `$u$` marks a symbol. A difference carries its `explanation`."""

    figure: str
    expected: str
    computed: str
    outcome: Outcome
    explanation: str | None = None


class Case(Output):
    """`published` compares with the source's printed figures, `reference` with the right ones."""

    name: str
    title: str
    source: str
    note: str | None = None
    method: str | None = None
    unit: str
    published: list[Check]
    reference: list[Check]
    error: str | None = None
    passed: bool


class Validation(Output):
    engine: str
    run_at: datetime
    environment: dict[str, str]
    code_sha256: str
    passed: bool
    cases: list[Case]


def run(language: Language) -> Validation:
    names = sorted(path.name.partition(".")[0] for path in EXAMPLES.glob("*.expected.json"))
    cases = [_check_values(name, language) for name in _CHECK_VALUES]
    cases += [_example(name, language) for name in sorted(names, key=_order)]
    environment = {"Python": platform.python_version()} | {
        name: version(name) for name in LIBRARIES
    }
    return Validation(
        engine=ENGINE,
        run_at=clock.now(),
        environment=environment | {platform.system(): platform.machine()},
        code_sha256=_code_sha256(),
        passed=bool(names) and all(case.passed for case in cases),
        cases=cases,
    )


def _order(name: str) -> int:
    """Volume, then density, then general budgets."""
    starts = ("relacre", "micropipette", "transfer", "pycnometer", "ramalho", "hydrometer")
    return next((i for i, start in enumerate(starts) if name.startswith(start)), len(starts))


def _code_sha256() -> str:
    """Tells apart two installations that have the same version but not the same formulas."""
    digest = hashlib.sha256()
    folder = PACKAGE / "metrology"
    for path in sorted(folder.rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _text(name: str, part: str, language: Language) -> str | None:
    """The text for this case, or else for its family: `relacre24-flask`, then `relacre24`."""
    while name:
        if (key := f"validation-{name}-{part}") in catalogue():
            return translate(key, language)
        name = name.rpartition("-")[0]
    return None


def _case(name: str, language: Language, **found: Any) -> Case:
    checks = [*found["published"], *found["reference"]]
    return Case(
        name=name,
        title=_text(name, "title", language) or name,
        source=_text(name, "source", language) or "",
        note=_text(name, "note", language),
        passed=bool(checks) and all(check.outcome != "fails" for check in checks),
        **found,
    )


def _check_values(name: str, language: Language) -> Case:
    function, published = _CHECK_VALUES[name]
    figure, unit = _FIGURES.get(name, ("$ρ$({} °C)", "kg/m³"))
    cells = {x if isinstance(x, tuple) else (x,): printed for x, printed in published.items()}
    checks = [
        _against_print(figure.format(*at), Decimal(printed), function(*map(float, at)), None)
        for at, printed in cells.items()
    ]
    return _case(name, language, unit=unit, published=checks, reference=[])


def _example(name: str, language: Language) -> Case:
    try:
        text = (EXAMPLES / f"{name}.expected.json").read_bytes()
        expected = json.loads(text, parse_float=Decimal)
        result = calculate(json.loads((EXAMPLES / f"{name}.json").read_bytes()), language)
        pairs = list(zip(result.results, expected["results"], strict=True))
        published = list(_published(name, result.results, expected.get("published", {}), language))
        reference = [
            check
            for number, pair in enumerate(pairs, 1)
            for check in _reference(*pair, f" ({number})" if len(pairs) > 1 else "", language)
        ]
    except Exception as error:  # Any error is reported as the example's failure.
        return _case(name, language, unit="", published=[], reference=[], error=str(error) or "?")
    unit, method = result.results[0].unit, result.method
    return _case(name, language, method=method, unit=unit, published=published, reference=reference)


def _key(figure: str) -> str:
    return figure.replace("_", "-").replace("U", "expanded")


def _label(figure: str, language: Language) -> str:
    return translate(f"validation-figure-{_key(figure)}", language)


def _published(
    name: str, results: list[PointResult], published: dict[str, Any], language: Language
) -> Iterator[Check]:
    """A list has a figure for each result. A single figure is that of the first."""
    for figure, stated in published.items():
        listed = isinstance(stated, list)
        pairs = zip(results, stated, strict=True) if listed else [(results[0], stated)]
        for number, (result, printed) in enumerate(pairs, 1):
            held = hasattr(result, figure)
            computed = getattr(result if held else result.anova, figure)
            why = _text(name, _key(figure), language)
            if not held and abs(computed / float(printed) - 1) > LARGEST_EXPLAINED:
                why = None
            label = _label(figure, language) + (f" ({number})" if listed else "")
            yield _against_print(label, Decimal(printed), computed, why)


def _against_print(figure: str, printed: Decimal, computed: float, why: str | None) -> Check:
    """It agrees if it rounds to the printed figure. It is shown with one digit more."""
    decimals = -int(printed.as_tuple().exponent)
    agrees = Decimal(places(computed, decimals)) == printed
    style = "e" if printed.adjusted() < -6 else "f"
    return Check(
        figure=figure,
        expected=format(printed, style),
        computed=format(Decimal(places(computed, decimals + 1)), style),
        outcome="agrees" if agrees else "explained" if why else "fails",
        explanation=None if agrees else why,
    )


def _reference(
    result: PointResult, right: dict[str, Any], which: str, language: Language
) -> Iterator[Check]:
    def check(figure: str, expected: str, computed: str, agrees: bool) -> Check:
        outcome: Outcome = "agrees" if agrees else "fails"
        label = _label(figure, language) + which
        return Check(figure=label, expected=expected, computed=computed, outcome=outcome)

    def near(figure: str, expected: Any, computed: float | None, tolerance: float) -> Check:
        if expected is None or computed is None:
            shown = ["∞" if x is None else digits(x, 6) for x in (expected, computed)]
            return check(figure, shown[0], shown[1], expected is computed)
        agrees = abs(computed - float(expected)) <= tolerance
        decimals = max(-decimal(tolerance).adjusted(), 0)
        return check(figure, places(expected, decimals), places(computed, decimals), agrees)

    u = float(right["u"])
    yield near("value", right["value"], result.value, TOLERANCE * u)
    for figure in (name for name in ("u", "dof", "k", "U", "s") if name in right):
        tolerance = TOLERANCE * float(right[figure] or 0)
        yield near(figure, right[figure], getattr(result, figure), tolerance)
    for figure, printed in right["reported"].items():
        ours = getattr(result.reported, figure)
        yield check(f"reported-{figure}", printed, ours, printed == ours)
    if ends := right.get("monte_carlo"):
        run: Any = result.monte_carlo
        for end in ("low", "high"):
            yield near(end, ends[end], getattr(run, end), MONTE_CARLO_TOLERANCE * u)
        theirs, ours = (
            translate("validation-yes" if confirms else "validation-no", language)
            for confirms in (ends["confirms_gum"], run.confirms_gum)
        )
        yield check("confirms-gum", theirs, ours, theirs == ours)
