"""The sentences and labels of a certificate, the same in its PDF and in its XML."""

from collections.abc import Iterator
from typing import Any

from babel import Locale
from stdnum.br import cnpj, cpf

from menisco.calibrations.certificates.content import Client, Content, Issuer, StandardUsed
from menisco.calibrations.certificates.document.presentation import Table, presentation_of
from menisco.core.folding import fold
from menisco.core.i18n import catalogue, format_date, format_number, translate
from menisco.metrology.line import CalibrationLine
from menisco.metrology.results import BudgetRow, Condition, Stage

NATIONAL_BODIES = {"BR": "Cgcre", "PT": "IPAC"}
NATIONAL_TAX_IDS = {"BR": "cnpj", "PT": "nif"}
LONGEST_CITATION_WORDS = 14


def say(content: Content, key: str, /, **params: Any) -> str:
    return translate(key, content.language, **params)


def name_of(content: Content, prefix: str, name: str) -> str:
    """Frozen content must always render, even if it holds a name that has no translation."""
    key = f"{prefix}-{name}"
    return say(content, key) if key in catalogue() else name


def source(content: Content, row: BudgetRow) -> str:
    return (
        say(content, row.label_key) if row.label_key and row.label_key in catalogue() else row.label
    )


def condition(content: Content, stated: Condition) -> str:
    name = say(content, f"certificate-condition-{stated.quantity}")
    return say(content, f"certificate-during-{stated.during}", name=name) if stated.during else name


def series(content: Content, channel: int | None, stage: Stage | None) -> list[str]:
    """The channel and the stage, which tell one series of points from the others."""
    names = [f"{say(content, 'certificate-column-channel')} {channel}"] if channel else []
    return [*names, stage_name(content, stage)] if stage else names


def line(content: Content, fitted: CalibrationLine) -> tuple[str, str]:
    """Its equation, and where it holds."""
    printed = fitted.reported.model_dump() | {"unit": fitted.unit}
    sign = "−" if fitted.reported.slope.startswith("-") else "+"
    printed["slope"] = fitted.reported.slope.removeprefix("-")
    return (
        say(content, "certificate-line-equation", sign=sign, **printed),
        say(content, "certificate-line-validity", **printed),
    )


def accreditation(content: Content) -> str | None:
    laboratory = content.laboratory
    if not content.accredited:
        return None
    body = laboratory.accreditation_body or NATIONAL_BODIES.get(laboratory.country)
    if not (body and laboratory.accreditation_number):
        return say(content, "certificate-accredited")
    known = (name for name in NATIONAL_BODIES.values() if name.lower() in body.lower())
    key = f"certificate-accredited-{next(known, 'other').lower()}"
    return say(content, key, body=body, number=laboratory.accreditation_number)


def tax_id(content: Content, party: Issuer | Client) -> tuple[str, str] | None:
    """Its label, and the number as it is usually written."""
    if not party.tax_id:
        return None
    kind = party.tax_id_kind if isinstance(party, Client) else NATIONAL_TAX_IDS.get(party.country)
    for name, scheme in (("cnpj", cnpj), ("cpf", cpf)):
        if kind == name and scheme.is_valid(party.tax_id):
            return name.upper(), scheme.format(party.tax_id)
    return ("NIF" if kind == "nif" else say(content, "certificate-tax-id")), party.tax_id


def country(content: Content, code: str) -> str:
    return str(Locale(content.language[:2]).territories.get(code, code))


def item_facts(content: Content) -> list[tuple[str, str]]:
    """The labels and values that describe the item, leaving out what is unknown."""
    item = content.item

    def amount(figure: str | None) -> str | None:
        return figure and f"{format_number(figure, content.language)} {item.unit or ''}".strip()

    coarser = (
        say(content, "certificate-division-above", **{n: amount(row[n]) for n in row})
        for row in item.intervals or []
    )
    ranged = item.range_min and item.range_min != item.range_max
    facts = {
        "kind": name_of(content, "kind", item.kind),
        "identification": item.identification,
        "description": item.description,
        "manufacturer": item.manufacturer,
        "model": item.model,
        "serial-number": item.serial_number,
        "lot": item.lot,
        "sampled-on": format_date(item.sampled_on, content.language) if item.sampled_on else None,
        "range" if ranged else "capacity": (
            say(
                content,
                "certificate-from-to",
                low=amount(item.range_min),
                high=amount(item.range_max),
            )
            if ranged and item.range_max
            else amount(item.range_max)
        ),
        "division": "\n".join(filter(None, (amount(item.division), *coarser))),
        "channels": str(item.channels) if item.channels > 1 else None,
        "use": item.use and say(content, f"certificate-use-{item.use}"),
        "material": item.material and name_of(content, "material", item.material),
        "class": item.accuracy_class,
        "condition": item.condition,
    }
    if content.order:
        facts |= content.order.model_dump(include={"adjustment", "repair", "parts"})
    keys = {name: f"certificate-item-{name}" for name in facts}
    keys["capacity"] = presentation_of(content).size_heading
    return [(say(content, keys[name]), value) for name, value in facts.items() if value]


def uncertainty(content: Content) -> str:
    """The points of one calibration share their coverage and the way that it is found."""
    point = content.result.results[0]
    percent = point.reported.coverage_pct
    if point.interval == "monte-carlo" and point.monte_carlo:
        trials = f"{point.monte_carlo.trials:,}".replace(",", "\N{NO-BREAK SPACE}")
        return say(content, "certificate-uncertainty-monte-carlo", percent=percent, trials=trials)
    # EA-4/02 words 95.45 % as "approximately 95 %".
    return say(content, "certificate-uncertainty", percent="95" if percent == "95.45" else percent)


def decision_rules(content: Content) -> Iterator[str]:
    """ISO/IEC 17025 7.8.6.2: the rule and the limits stand beside a statement of conformity."""
    judged = [each for point in content.result.results for each in point.statements]
    for rule in dict.fromkeys(conformity.rule for conformity in judged):
        yield say(content, f"certificate-rule-{rule}")
    if any(conformity.side != "both" for conformity in judged):
        yield say(content, "certificate-rule-one-sided")
    if any(conformity.random for conformity in judged):
        yield say(content, "certificate-rule-random")


def amendment(content: Content) -> str | None:
    if (replaced := content.amendment) is None:
        return None
    number, day = replaced.replaces_number, replaced.replaces_issued_on
    return say(content, "certificate-replaces", number=number, day=day)


def method(content: Content) -> Iterator[str]:
    """The principle, then how the item was used."""
    return filter(None, (principle(content), technique(content)))


def principle(content: Content) -> str | None:
    """Only beside a bare citation: a laboratory's own description already gives it (Cgcre 24)."""
    if len(content.method.identification.split()) > LONGEST_CITATION_WORDS:
        return None
    return say(content, f"certificate-principle-{content.result.method}")


def technique(content: Content) -> str | None:
    name = content.method.technique
    return say(content, f"certificate-technique-{name}") if name else None


def role(content: Content, used: StandardUsed) -> str:
    """What the standard served for, without what its name already says."""
    named = fold(used.name)
    parts = name_of(content, "role", used.role).removesuffix(")").split(" (")
    return ", ".join(part for part in parts if not (part.isdigit() or _says(named, fold(part))))


def standards(content: Content) -> list[tuple[StandardUsed, list[str]]]:
    """Each standard once for each of its certificates, with the roles that it took."""
    found: dict[tuple[str, str, str], list[StandardUsed]] = {}
    for used in content.standards:
        key = used.identification, used.issuer, used.certificate_number
        found.setdefault(key, []).append(used)
    return [
        (min(uses, key=lambda used: used.valid_until), [used.role for used in uses])
        for uses in found.values()
    ]


def roles(content: Content, used: StandardUsed, taken: list[str]) -> str:
    if len(taken) == 1:
        return role(content, used)
    return ", ".join(name_of(content, "role", each) for each in taken)


def _says(text: str, phrase: str) -> bool:
    return f" {phrase} " in f" {text} "


def stage_name(content: Content, name: Stage | None) -> str:
    """With nothing measured after it, no adjustment is claimed."""
    adjusted = any(point.stage == "as-left" for point in content.result.results)
    unadjusted = name == "as-found" and not adjusted
    return say(
        content, "certificate-as-received" if unadjusted else f"certificate-{name or 'results'}"
    )


def table_name(content: Content, table: Table) -> str:
    """Its stage and its direction, which tell it from the other tables."""
    stage = stage_name(content, table.stage)
    if table.direction is None:
        return stage
    direction = say(content, f"direction-{table.direction}")
    return f"{stage} · {direction}" if table.stage else direction


def no_as_found(content: Content) -> str | None:
    """Cgcre 16 asks for both results."""
    if any(point.stage != "as-left" for point in content.result.results):
        return None
    reason = content.no_as_found_reason
    said = say(content, "certificate-no-as-found")
    return f"{said} {say(content, 'certificate-amendment-reason')}: {reason}" if reason else said


def title(content: Content) -> str:
    return say(content, presentation_of(content).title)
