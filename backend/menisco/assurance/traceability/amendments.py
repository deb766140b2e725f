"""Starts amendments from an impact list, each bound to the corrected certificates."""

from collections.abc import Iterator

from sqlmodel import select

from menisco.assurance.traceability import impact, reliance
from menisco.assurance.traceability.recomputing import Recomputed, Recomputer
from menisco.assurance.traceability.schemas import (
    ImpactAmendments,
    ImpactAmendmentsIn,
    StartedAmendment,
)
from menisco.calibrations.certificates import issuing, own_standards
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.schemas import AmendmentIn
from menisco.calibrations.scope.service import exceeded_by
from menisco.calibrations.sessions import corrections
from menisco.calibrations.sessions.evaluation import Evaluation, evaluate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import progress
from menisco.core.database import SESSIONS, Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.i18n import Language, translate
from menisco.metrology import changes
from menisco.metrology.results import Result
from menisco.records.standards.certificates import valid_on
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import OwnCertificateIn

# The longest `amendment_changes`, less room for its closing line.
_ROOM = 3800


def start(db: Db, standard: Standard, given: ImpactAmendmentsIn) -> ImpactAmendments:
    """All of them or none. With no lock yet, `db` takes it only to store the drafts."""
    standard_id = standard.id
    # It reads only issued sessions, which never change, so an autosave does not undo its work.
    found = db.lock_after(
        lambda: _recomputed(db, db.fetch(Standard, standard_id), given), despite=SESSIONS
    )
    standard = db.fetch(Standard, standard_id)
    doubt = reliance.trace(db, standard, given.calibrated_from, given.calibrated_to)
    recomputer = impact.recomputer_for(db, standard, doubt, given, store=True)
    corrected, started = recomputer.corrected, []
    for certificate_id, recomputed in zip(given.certificate_ids, found, strict=True):
        certificate = db.fetch(Certificate, certificate_id)
        draft = issuing.amend(db, certificate, AmendmentIn(reason=given.reason))
        _bind(db, draft, certificate, recomputer)
        started.append(_shown(db, certificate, db.save(draft), recomputed.problems))
    answer = ImpactAmendments(
        standard_certificate_id=corrected.id if corrected else None,
        cmc_warnings=exceeded_by(db, standard.id) if given.standard_certificate else [],
        amendments=started,
    )
    db.finishers.append(lambda: _with_changes(db, answer, found))
    return answer


def _recomputed(db: Db, standard: Standard, given: ImpactAmendmentsIn) -> list[Recomputed]:
    """Each certificate as the impact list gives it, or the reason why one cannot be amended."""
    doubt = reliance.trace(db, standard, given.calibrated_from, given.calibrated_to)
    recomputer, every = impact.recomputer_for(db, standard, doubt, given, store=False), []
    for index, certificate_id in enumerate(progress.counted(given.certificate_ids)):
        field = f"certificate_ids.{index}"
        certificate = db.fetch(Certificate, certificate_id, field)
        found, number = recomputer.of(certificate), certificate.number
        if not found.uses:
            raise Refusal("impact-not-affected", field, number=number)
        if found.waits_for:
            raise Conflict("impact-waits", field, number=number, source=found.waits_for[0].number)
        if found.after is None and not found.problems:
            raise Refusal("impact-no-correction", field, number=number)
        every.append(found)
    return every


def _shown(
    db: Db, certificate: Certificate, draft: CalibrationSession, problems: list[Cause]
) -> StartedAmendment:
    return StartedAmendment.of(
        None,
        certificate=certificate,
        session=draft,
        changes=draft.amendment_changes or "",
        problems=impact.obstacles(db, problems),
    )


def _with_changes(db: Db, answer: ImpactAmendments, found: list[Recomputed]) -> ImpactAmendments:
    """Compute the stored drafts with no lock, and then write in each what it changes.

    If the server stops before that, a draft asks for the text when it is submitted.
    """
    described = []
    with db.database.reading() as reading:
        for started, recomputed in zip(progress.counted(answer.amendments), found, strict=True):
            draft = reading.fetch(CalibrationSession, started.session.id)
            language = reading.fetch(Certificate, started.certificate.id).content["language"]
            evaluation = evaluate(reading, draft, quick=True)
            stops = [cause for cause in evaluation.obstacles if cause.field != "amendment_changes"]
            text = _describe(evaluation, recomputed, language)
            described.append((started, draft.version, text, [*recomputed.problems, *stops]))
    shown = []
    with db.database.writing(db.actor) as writing:
        writing.language = db.language
        for started, version, text, problems in described:
            draft = writing.fetch(CalibrationSession, started.session.id)
            # Whoever has edited the draft meanwhile keeps what they wrote.
            if draft.version == version:
                draft.amendment_changes = text
            certificate = writing.fetch(Certificate, started.certificate.id)
            shown.append(_shown(writing, certificate, writing.save(draft), problems))
    return answer.model_copy(update={"amendments": shown})


def _bind(
    db: Db, draft: CalibrationSession, certificate: Certificate, recomputer: Recomputer
) -> None:
    """Bind the draft to the entries that the impact list used, so that both give the same
    figures.
    """
    day, corrected = certificate.calibrated_on, recomputer.uses(certificate)
    # One thermometer may have taken two roles.
    for use in {
        use.standard.id: use for use in reliance.uses_of(db, certificate.session_id)
    }.values():
        if use.entry.id in recomputer.doubt.derived:
            entry = _reissued(db, use) or _kept(db, draft, certificate, use)
        elif use in corrected:
            entry = recomputer.named_for(use, day)
        else:
            entry = _kept(db, draft, certificate, use)
        if entry:
            corrections.bind(db, draft, entry)


def _kept(
    db: Db, draft: CalibrationSession, certificate: Certificate, use: reliance.Use
) -> StandardCertificate | None:
    """The entry that was used, if it is still valid but a newer entry would now be chosen."""
    standard_id, day = use.standard.id, certificate.calibrated_on
    # A first amendment inherits no entry, so it need not look for one with the lock held.
    if certificate.replaces_id:
        now = corrections.in_force(db, draft, standard_id, day)
    else:
        now = valid_on(db, standard_id, day)
    return use.entry if use.entry.void_reason is None and now is not use.entry else None


def _reissued(db: Db, use: reliance.Use) -> StandardCertificate | None:
    """The standard's entry for the amended version of our own certificate.

    It is added if missing.
    """
    source = reliance.current_source(db, use.entry)
    if source.id == use.entry.source_certificate_id:
        return None
    entered = select(StandardCertificate).filter_by(
        standard_id=use.standard.id, source_certificate_id=source.id, void_reason=None
    )
    given = OwnCertificateIn(certificate_id=source.id, valid_until=use.entry.valid_until)
    return db.exec(entered).first() or own_standards.adopt(db, use.standard, given)


def _describe(evaluation: Evaluation, found: Recomputed, language: Language) -> str:
    """Describe the changes from the draft's own result, so that the text agrees with what is
    printed.
    """
    lines = []
    for use in found.uses:
        if entry := evaluation.setup.standards[use.role].certificate:
            names = {"name": use.standard.label, "number": entry.number}
            lines.append(translate("impact-recomputed-with", language, **names))
    text = "\n".join(dict.fromkeys(lines)) or translate("impact-recomputed", language)
    if evaluation.result and not evaluation.lone:
        for line in _differences(found.before, evaluation.result, language):
            if len(text) + len(line) > _ROOM:
                return f"{text}\n{translate('impact-more-changes', language)}"
            text += f"\n{line}"
    return text


def _differences(before: Result, after: Result, language: Language) -> Iterator[str]:
    changed = changes.between(before, after, language)
    for result in changed.results:
        parts = [
            translate(f"impact-changed-{each.figure}", language, **dict(each), unit=result.unit)
            for each in result.figures
            if each.figure in ("value", "U")
        ] + [
            translate(
                "impact-changed-verdict",
                language,
                before=f"certificate-verdict-{each.before}",
                after=f"certificate-verdict-{each.after}",
            )
            for each in result.conformity
            if each.statement == "verdict" and each.before and each.after
        ]
        said = "; ".join(parts) or translate("impact-changed-other", language)
        yield f"{_point(result, language)}: {said}."
    for title in dict.fromkeys(change.title for change in changed.sections):
        yield f"{title}: {translate('impact-changed-other', language)}."
    if changed.conditions:
        yield translate("impact-changed-conditions", language)
    if changed.extent == "none":
        yield translate("impact-unchanged", language)


def _point(result: changes.ResultChange, language: Language) -> str:
    parts = [translate(f"quantity-{result.quantity}", language)]
    if result.nominal:
        parts.append(translate("impact-point", language, nominal=result.nominal, unit=result.unit))
    if result.channel:
        parts.append(translate("impact-channel", language, channel=result.channel))
    if result.direction:
        parts.append(translate(f"direction-{result.direction}", language).lower())
    if result.stage:
        parts.append(translate(f"certificate-{result.stage}", language).lower())
    return ", ".join(parts)
