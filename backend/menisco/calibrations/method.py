"""What a calibration method tells the rest of the program."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document.presentation import Presentation
from menisco.calibrations.sessions.inputs import Inputs, UsedSeries
from menisco.calibrations.sessions.readings import Readings
from menisco.calibrations.sessions.shown import SeriesOut
from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.metrology.engine import calculate
from menisco.metrology.results import Finding, Result
from menisco.metrology.screening import Expected
from menisco.metrology.worksheet import BaseWorksheet
from menisco.records.asked import Asked
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import PresetSpec
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole
from menisco.records.vocabulary import Vocabulary

Own = TypeVar("Own", bound=Inputs)
Used = TypeVar("Used", bound=UsedSeries)
Rule = Callable[[Db, Any], Iterator[Finding]]
"""It is given the method's own `inputs`."""

COMMON_SETTINGS = (
    "repeats", "budget_annex", "other_terms", "coverage", "round", "monte_carlo_trials", "interval",
)  # fmt: skip
CONFORMITY_SETTINGS = ("conformity", "decision_rule", "guard_band")


class Method(ABC, Generic[Own, Used]):
    """Start from `methods.weighing` or `methods.table`, and list the method in `wiring.py`."""

    name: ClassVar[str]
    model: ClassVar[type[BaseWorksheet]]
    """Its mathematics."""
    kinds: ClassVar[tuple[str, ...]]
    quantities: ClassVar[tuple[str, ...]]
    bench: ClassVar[Bench]
    presentation: ClassVar[Presentation]
    rules: ClassVar[tuple[Rule, ...]]
    """Findings that need the laboratory's records, beyond those that every method gets."""
    inputs: type[Own]

    vocabulary: ClassVar[Vocabulary] = Vocabulary()
    presets: ClassVar[tuple[PresetSpec, ...]] = ()
    settings: ClassVar[tuple[str, ...]] = COMMON_SETTINGS
    """The procedure's settings that it reads."""
    own_settings: ClassVar[tuple[Asked, ...]] = ()
    """Further settings, which a procedure keeps in `own`."""
    deviations: ClassVar[frozenset[str]] = frozenset()
    """The codes of its own warnings that are printed as departures from the method."""
    standard_kinds: ClassVar[tuple[str, ...]] = ()
    """The laboratory's own standards that it can certify."""
    uses_water: ClassVar[bool] = False

    @abstractmethod
    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        """The standards that it takes figures from."""

    def optional_roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        """Standards that the certificate traces to, though no figure is taken from them."""
        return ()

    def traced_roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        """The standards on whose certificates its results depend."""
        return (*self.roles(settings), *self.optional_roles(settings))

    def idle_roles(self, settings: ProcedureSettings, drawn_on: set[str]) -> set[str]:
        """Standards that were at hand and did not serve, which the certificate leaves out."""
        return set()

    def setting_faults(self, settings: ProcedureSettings) -> Iterator[Cause]:
        """Why a procedure with these settings cannot be stored."""
        if settings.definition:
            yield Cause("field-not-asked", "settings.definition")

    def unfit(self, item: Instrument, settings: ProcedureSettings) -> Cause | None:
        """Why this procedure cannot serve for an item of one of its kinds."""
        return None

    def with_points(self, settings: ProcedureSettings, points_pct: list[str]) -> ProcedureSettings:
        """The settings, with the points that a work order asks for in place of their own."""
        return settings.model_copy(update={"points_pct": points_pct})

    def bench_for(self, item: Instrument, settings: ProcedureSettings) -> Bench:
        return self.bench

    @abstractmethod
    def blank_readings(self, item: Instrument, settings: ProcedureSettings) -> Readings:
        """The empty grid of a new draft."""

    def lay_out(self, setup: Own) -> None:
        """Fits that grid, `setup.readings`, to the standards with which the draft starts."""
        return

    @abstractmethod
    def reduce(self, readings: Readings, basis_format: int) -> tuple[list[Used], list[Cause]]:
        """The complete rows of each series, and what is missing from the others.

        `basis_format` is an old submission's, to show what its result rests on.
        """

    def reduce_on(
        self, bench: Bench, readings: Readings, basis_format: int
    ) -> tuple[list[Used], list[Cause]]:
        """As `reduce`, for a method whose columns depend on the item or the procedure."""
        return self.reduce(readings, basis_format)

    @abstractmethod
    def too_short(self, series: Used) -> Cause | None:
        """Why a series cannot give a result yet."""

    def blockers(self, setup: Own) -> Iterator[Cause]:
        """What is needed before anything can be computed, besides the standards."""
        yield from ()

    def can_compute(self, setup: Own) -> bool:
        """Whether `setup.series` are enough. `too_short` or `problems` tell what they lack."""
        return bool(setup.series)

    @abstractmethod
    def problems(self, setup: Own) -> Iterator[Cause]:
        """What stops submission, though figures can already be shown."""

    def figures(self, setup: Own) -> Iterator[Expected]:
        """What is expected of the session's own figures, to catch a blank or a wrong unit."""
        yield from ()

    @abstractmethod
    def worksheet(self, setup: Own) -> dict[str, Any]:
        """From `setup.series`. Raises a `Refusal` that names the session's field."""

    @abstractmethod
    def shown(self, series: Sequence[Used], result: Result | None) -> list[SeriesOut]:
        """The series behind a result, each row with its own value."""

    def first_values(self, setup: Own, lone: Sequence[Used]) -> dict[int, list[str]]:
        """By the series' index, the values of rows that are too few for a result."""
        return {}

    def shown_alone(self, series: Used, values: list[str]) -> SeriesOut:
        """A series that is too short for a result, with its `first_values`."""
        return self.shown([series], None)[0]

    def scope_values(self, worksheet: dict[str, Any]) -> list[tuple[float, str]]:
        """The values, with their units, that the accredited scope must cover."""
        if self.bench.series == "points":
            return [(float(point["nominal"]), worksheet["unit"]) for point in worksheet["points"]]
        first = calculate(worksheet | {"monte_carlo": None, "reporting": {}}).results[0]
        return [(first.value, first.unit)]

    def set_cmcs(self, worksheet: dict[str, Any], cmcs: Sequence[float | None]) -> None:
        """One for each of `scope_values`."""
        points = self.bench.series == "points"
        places = worksheet["points"] if points else [worksheet["reporting"]]
        for place, cmc in zip(places, cmcs, strict=True):
            if cmc is not None:
                place["cmc"] = cmc

    def certifies(self, result: Result) -> dict[str, Any]:
        """The result as the certificate of one of `standard_kinds`."""
        raise Refusal("certificate-not-for-standard", "certificate_id")

    def as_standard(self, content: Content) -> dict[str, Any]:
        """As `certifies`, for a method that needs more of its certificate than the result."""
        return self.certifies(content.result)
