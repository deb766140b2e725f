"""Which of a band's columns hold its masses. A name proposes a column, and its figures decide."""

import dataclasses
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from menisco.core.errors import Cause
from menisco.exchange.imports.cells import Column
from menisco.exchange.imports.columns import choose_column
from menisco.exchange.imports.units import Unit
from menisco.exchange.imports.weighings.facts import Fact
from menisco.exchange.imports.weighings.labels import MASSES, cues_in
from menisco.exchange.imports.weighings.series import Series, Values, agree, differences, fits

Volumes = Callable[[Series], list[tuple[Values, Unit | None]]]
"""The nominal volumes that a column's masses might be of."""

_OF_REPEATS = {"mass", "reading", "repeat", "net", "water", "vessel", "before", "after"}


class Strand(NamedTuple):
    """A column of weighings."""

    field: str
    lead: Series
    empty: Series | None = None

    @property
    def nets(self) -> Values:
        return differences(self.lead.values, self.empty.values) if self.empty else self.lead.values


@dataclasses.dataclass
class Masses:
    strands: list[Strand] = dataclasses.field(default_factory=list)
    # Columns that only repeat what the strands give, such as the net mass of a pair.
    derived: list[Series] = dataclasses.field(default_factory=list)
    # Where no strand was found: the columns that were, such as half of a pair.
    recognised: dict[str, Series] = dataclasses.field(default_factory=dict)
    doubts: list[Cause] = dataclasses.field(default_factory=list)
    notes: list[Cause] = dataclasses.field(default_factory=list)


@dataclasses.dataclass
class Finder:
    free: list[Series]
    volumes: Volumes
    header_row: int
    rows_weigh: bool
    """The rows' own labels say that they hold masses."""
    tare: Series | None
    found: Masses = dataclasses.field(default_factory=Masses)

    def find(self, chosen: dict[str, Series], absent: set[str]) -> Masses:
        roles: dict[str | None, list[Series]] = {}
        for series in self.free:
            roles.setdefault(self._role(series), []).append(series)
        empties, loads, nets, plain, vessels = (
            [chosen[role]] if role in chosen else [] if role in absent else roles.get(role, [])
            for role in MASSES
        )
        if loads and not empties and "empty_g" not in absent:
            # "X" beside "X + water" is the vessel, whatever X is.
            named = [one for one in plain if loads[0].label.stem.startswith(f"{one.label.stem} ")]
            empties = vessels or named or ([self.tare] if self.tare else [])
        empties, loads = (
            [s for s in each if _is_called_mass(s)] or each for each in (empties, loads)
        )
        for field, group in (("loaded_g", loads), ("empty_g", empties)):
            if len({one.label.stem for one in group}) > 1 and "net_g" not in chosen:
                self._ask(field, group)
                return self.found
        if "net_g" in chosen and not chosen.keys() & {"empty_g", "loaded_g"}:
            self.found.strands = [Strand("net_g", chosen["net_g"])]
        elif empties and loads:
            self._pairs(
                empties,
                loads,
                nets + [s for s in plain if s not in empties],
                sure=bool(chosen.keys() & {"empty_g", "loaded_g"}),
            )
        elif loads and "empty_g" in absent:
            self._lone("loaded_g", loads)
        elif empties or loads:
            self._half(empties, loads, nets, plain)
        elif "net_g" not in absent:
            self._lone("net_g", self._likeliest(nets, plain + vessels), alone="empty_g" in absent)
        return self.found

    def _role(self, series: Series) -> str | None:
        label = series.label
        if label.meaning in ("empty_g", "loaded_g"):
            return label.meaning
        if not series.figures or (series.counts_rows and not label.qualifies):
            return None
        if label.meaning in MASSES:
            return label.meaning if series.quantity in (None, "mass") or label.unit else None
        if label.meaning == "water":
            return "net_g" if self._weighs_water(series) else None
        if label.meaning or series.quantity not in (None, "mass"):
            return None
        if series.quantity or label.qualifies or (label.numbered and label.counts):
            return "mass"
        alone = not any(o.figures and not o.counts_rows for o in self.free if o is not series)
        unnamed = not label.stem and (alone or self._fits(Strand("net_g", series)))
        return "mass" if unnamed or (self.rows_weigh and not series.counts_rows) else None

    def _weighs_water(self, series: Series) -> bool:
        """A column named only "Water" is its temperature, unless another column is."""
        return any(other.label.meaning == "water_c" for other in self.free) and bool(
            self._fits(Strand("net_g", series))
        )

    def _fits(self, strand: Strand) -> bool | None:
        """None if there is no nominal volume to compare with."""
        options = self.volumes(strand.lead)
        unit, lone = strand.lead.unit, not strand.empty
        return any(fits(strand.nets, unit, *one, lone=lone) for one in options) if options else None

    def _ask(self, field: str, rivals: list[Series]) -> None:
        columns = [one.column for one in rivals]
        self.found.doubts.append(choose_column(field, self.header_row, columns))

    def _pairs(
        self, empties: list[Series], loads: list[Series], nets: list[Series], sure: bool
    ) -> None:
        if len(empties) not in (1, len(loads)):
            return self._ask("empty_g", empties)
        strands = self._paired(empties, loads)
        both = sorted([*empties, *loads], key=lambda one: one.position)
        if not sure and self._are_stages(both, strands):
            for one in both:
                stage = Fact("stage", 0, Column(0, "", None), one.label.perhaps_stage or "", 0)
                one.facts = [*one.facts, stage]
            self.found.strands = [Strand("net_g", one) for one in both]
            return None
        watery = [one for one in self.free if one.label.meaning == "water" and one not in nets]
        derived = [net for net in nets + watery if any(_is_net_of(one, net) for one in strands)]
        # A burette's readings are "initial" and "final" too.
        of_a_scale = not sure and not any(_is_called_mass(one) for one in both)
        weighed = [one for one in nets if one.quantity or "mass" in cues_in(one.header)]
        if weighed and not derived and of_a_scale:
            return self._lone("net_g", self._likeliest(weighed, []))
        if of_a_scale and not derived and all(self._is_the_nominal(one) for one in strands):
            return self._ask("loaded_g", both)
        if others := [net for net in nets if net not in derived and net.label.meaning == "net_g"]:
            said = {"column": others[0].column.label}
            self.found.notes.append(Cause("import-net-differs", None, said))
        self.found.strands, self.found.derived = strands, derived
        return None

    def _paired(self, empties: list[Series], loads: list[Series]) -> list[Strand]:
        """One empty vessel serves each load, or else the loads were added one on another."""
        if len(empties) == len(loads):
            return [Strand("loaded_g", *pair) for pair in zip(loads, empties, strict=True)]
        shared = [Strand("loaded_g", load, empties[0]) for load in loads]
        if all(agree(shared[0].nets, one.nets, 0.25) or self._fits(one) for one in shared):
            return shared
        return [Strand("loaded_g", load, before) for before, load in pairwise([*empties, *loads])]

    def _are_stages(self, both: list[Series], strands: list[Strand]) -> bool:
        if not all(one.label.perhaps_stage for one in both) or any(map(self._fits, strands)):
            return False
        return all(self._fits(Strand("net_g", one)) for one in both)

    def _is_the_nominal(self, strand: Strand) -> bool:
        """No balance gives the nominal volume to its last digit, row after row."""
        options = self.volumes(strand.lead)
        return any(agree(strand.nets, volumes, 1e-9) for volumes, _ in options) and any(strand.nets)

    def _half(
        self, empties: list[Series], loads: list[Series], nets: list[Series], plain: list[Series]
    ) -> None:
        numbered = [one for one in plain if one.label.numbered]
        if len(empties) == 1 and numbered:
            strands = self._paired(empties, numbered)
            if all(map(self._fits, strands)):
                self.found.strands = strands
                return
        if nets and self._fits(Strand("net_g", nets[0])):
            self._lone("net_g", self._likeliest(nets, []))
        else:
            self.found.recognised = {"empty_g" if empties else "loaded_g": (empties or loads)[0]}

    def _likeliest(self, nets: list[Series], plain: list[Series]) -> list[Series]:
        """Of the families of columns with one name, that which fits, and then that named best."""
        families: dict[str, list[Series]] = {}
        stem = ""
        for one in sorted(nets + plain, key=lambda one: one.position):
            stem = one.label.stem or stem
            families.setdefault(stem, []).append(one)

        def merit(family: list[Series]) -> tuple[bool, bool, bool]:
            fitting = any(self._fits(Strand("net_g", one)) for one in family)
            return fitting, family[0] in nets, family[0].label.stem != "" or len(family) > 1

        best = max(map(merit, families.values()), default=None)
        first, *others = [one for one in families.values() if merit(one) == best] or [[]]
        for family in families.values():
            if (
                family is not first
                and len(family) == len(first) == 1
                and _is_net_of(Strand("net_g", first[0]), family[0], within=1e-9)
            ):
                self.found.derived += family
        if rivals := [one[0] for one in others if one[0] not in self.found.derived]:
            self._ask("net_g", [first[0], *rivals])
            return []
        return first

    def _lone(self, field: str, family: list[Series], *, alone: bool = False) -> None:
        family = [one for at, one in enumerate(family) if one.header or _repeats(one, family[:at])]
        strands = [Strand(field, one) for one in family]
        if len({(bool(one.label.stage), bool(one.label.channel)) for one in family}) > 1:
            self._ask(field, family)
        elif field == "net_g" and not alone and (pair := self._hidden_pair(strands)):
            if len(family) == 2 and all(one.label.numbered for one in family):
                self.found.strands = [pair]
                said = {"empty": family[0].column.label, "loaded": family[1].column.label}
                self.found.notes.append(Cause("import-pair-by-size", None, said))
        else:
            self.found.strands = strands
            self._note_unknown_repeats(family)

    def _note_unknown_repeats(self, family: list[Series]) -> None:
        """ "Operator 1" and "Operator 2" are alike in size, but may not be one series."""
        label = family[0].label if len(family) > 1 else None
        cues = cues_in(label.stem) if label else frozenset()
        if label and label.stem and not family[0].facts and not cues & _OF_REPEATS:
            said = {"columns": ", ".join(one.column.label for one in family[:6])}
            self.found.notes.append(Cause("import-columns-joined", None, said))

    def _hidden_pair(self, strands: list[Strand]) -> Strand | None:
        """Two columns that make sense only as the empty and the loaded vessel."""
        if not strands or len(strands) > 2 or any(map(self._fits, strands)):
            return None
        first = strands[0].lead
        if first.label.meaning == "net_g" or first.label.qualifies:
            return None
        others = [strands[1].lead] if len(strands) == 2 else [
            one for one in self.free
            if one is not first and one.header and not one.label.meaning
            and one.quantity in (None, "mass")
            and any(value % 1 for value in one.figures)
        ]  # fmt: skip
        pairs = (Strand("loaded_g", other, first) for other in others)
        return next((pair for pair in pairs if self._fits(pair)), None)


def _is_called_mass(series: Series) -> bool:
    """By its unit or its words; "Initial" and "Final reading" could be of anything."""
    cues = cues_in(series.header)
    return series.quantity == "mass" or bool(cues & {"mass", "vessel"}) or "an_end" not in cues


def _is_net_of(strand: Strand, net: Series, within: float = 1e-3) -> bool:
    scales = (1, 1000, 0.001)
    scaled = ([value and value * scale for value in net.values] for scale in scales)
    return any(
        all(
            abs(a - b) <= within * abs(a)
            for a, b in zip(strand.nets, values, strict=True)
            if a and b
        )
        for values in scaled
    )


def _repeats(series: Series, before: list[Series]) -> bool:
    """Whether a column with no header is one more repeat, and not the others' mean."""
    if not before or not before[0].header:
        return True
    rows = [
        row for row in zip(series.values, *(one.values for one in before), strict=True) if all(row)
    ]
    means = [sum(filter(None, others)) / len(others) for _, *others in rows]
    digit = 10.0 ** -max(
        (len(cell) - max(cell.rfind(","), cell.rfind(".")) - 1 for cell in series.cells if cell),
        default=0,
    )
    is_mean = (
        len(before) > 1
        and len(rows) > 1
        and all(
            abs((row[0] or 0) - mean) <= digit / 1.99 for row, mean in zip(rows, means, strict=True)
        )
        and any(len(set(row[1:])) > 1 for row in rows)
    )
    return agree(before[0].values, series.values, 0.25) and not is_mean
