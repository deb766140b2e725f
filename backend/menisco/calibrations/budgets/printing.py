"""A saved budget as a PDF."""

import hashlib
import json
from typing import Any
from zoneinfo import ZoneInfo

from menisco.calibrations.budgets.models import Budget, BudgetRevision
from menisco.calibrations.budgets.schemas import LinkOut
from menisco.core.database import Db
from menisco.core.i18n import Language, format_number, translate
from menisco.metrology.engine import localised, parse
from menisco.metrology.methods import budget as general
from menisco.metrology.results import MonteCarlo, Result
from menisco.metrology.rounding import plain
from menisco.pdf import Attachment, render_html, render_pdf
from menisco.records.laboratory import service as laboratories

# A table takes about a third of a page; a 96-channel pipette would fill a book.
MOST_TABLES = 12


def pdf(db: Db, budget: Budget, revision: BudgetRevision, language: Language) -> bytes:
    laboratory = laboratories.current(db)
    worksheet = json.dumps(revision.worksheet, ensure_ascii=False, indent=1).encode()
    result = localised(Result.model_validate(revision.result), language)
    sheet = parse(revision.worksheet)
    own = sheet if isinstance(sheet, general.Budget) else None
    points = result.results
    html = render_html(
        "calibrations/budgets/templates/budget.html",
        language,
        laboratory=laboratory,
        budget=budget,
        revision=revision,
        saved_on=revision.created_at.astimezone(ZoneInfo(laboratory.time_zone)).date(),
        sha256=hashlib.sha256(worksheet).hexdigest(),
        result=result,
        sheet=own,
        stated={given.name: _stated(given, own, language) for given in own.inputs} if own else {},
        detailed=[points[0], points[-1]] if result.sweep else points[:MOST_TABLES],
        links=[LinkOut.model_validate(link) for link in revision.links],
        histogram=_histogram,
    )
    attachment = Attachment("worksheet.json", worksheet, "Worksheet", revision.created_at, "Source")
    db.rollback()  # Rendering is slow, so end the transaction first.
    return render_pdf(
        html, stylesheets=["calibrations/budgets/templates/budget.css"], attachments=[attachment]
    )


def _stated(given: general.BudgetInput, sheet: general.Budget, language: Language) -> str:
    """An input's uncertainty as it was given, so that its u can be checked."""

    def number(value: float) -> str:
        return format_number(plain(value), language)

    if given.observations:
        return f"n = {len(given.observations)}"
    if given.groups:
        n = sum(map(len, given.groups))
        return translate("budget-pdf-groups", language, n=n, groups=len(given.groups))
    if not given.forms() or (given.u is not None and not given.slope):
        return ""
    (form,) = given.forms()
    figure = number(getattr(given, form))
    if given.slope and sheet.sweep:
        sign = "+" if given.slope > 0 else "−"
        figure += f" {sign} {number(abs(given.slope))}·{sheet.sweep.name}"
    more = [f"{name} = {number(x)}" for name, x in (("k", given.k), ("β", given.beta)) if x]
    return "; ".join([f"{'a' if form == 'half_width' else form} = {figure}", *more])


def _histogram(run: MonteCarlo) -> dict[str, Any] | None:
    """Its outline and both intervals' ends, in a box 100 wide and 20 high."""
    bins = run.histogram
    low, high = min(bins.low, run.gum_low), max(bins.high, run.gum_high)
    if bins.low >= bins.high or not any(bins.counts):
        return None

    def x(value: float) -> str:
        return f"{1 + 98 * (value - low) / (high - low):.2f}"

    width, tallest = (bins.high - bins.low) / len(bins.counts), max(bins.counts)
    steps = "".join(
        f"V{20 - 19 * count / tallest:.2f}H{x(bins.low + (i + 1) * width)}"
        for i, count in enumerate(bins.counts)
    )
    return {
        "outline": f"M{x(bins.low)} 20{steps}V20Z",
        "trials": f"M{x(run.low)} 0V20M{x(run.high)} 0V20",
        "gum": f"M{x(run.gum_low)} 0V20M{x(run.gum_high)} 0V20",
    }
