"""Budget templates: the tables in annex 1 of LNEC report 165/2009, a TOML file for each family."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, Literal, get_args

from pydantic import Field

from menisco.core.i18n import Language, translate
from menisco.core.i18n import format_number as localise
from menisco.core.schemas import Output

Family = Literal["length", "mass", "pressure", "temperature", "humidity"]


class PrintedTotals(Output):
    """As the report prints them. With a slope, u and U stand for the a of a + b·L."""

    u: str
    u_slope: str | None = None
    dof: int
    dof_at: float | None = Field(None, description="The L at which `dof` is stated")
    k: str
    U: str
    U_slope: str | None = None


class BudgetTemplate(Output):
    key: str
    family: Family
    family_name: str
    name: str
    credit: str
    printed: PrintedTotals
    worksheet: dict[str, Any] = Field(description="Ready to calculate or save")


@cache
def entries() -> dict[str, dict[str, Any]]:
    return {
        key: entry | {"family": family}
        for family in get_args(Family)
        for key, entry in tomllib.loads(
            (files(__name__) / f"{family}.toml").read_text(encoding="utf-8")
        ).items()
    }


def template(key: str, language: Language) -> BudgetTemplate:
    entry = entries()[key]
    details = [
        translate(f"lnec-{name}", language, figure=localise(entry[name], language))
        for name in ("range", "load", "resolution")
        if name in entry
    ]
    inputs = [
        {"label": translate(f"lnec-row-{row['name'].replace('_', '-')}", language), **row}
        for row in entry["inputs"]
    ]
    worksheet = {"method": "budget", "unit": entry["unit"], "inputs": inputs}
    if "sweep" in entry:
        worksheet["sweep"] = {"name": "L", "unit": entry["unit"], "range": list(entry["sweep"])}
    return BudgetTemplate(
        key=key,
        family=entry["family"],
        family_name=translate(f"lnec-family-{entry['family']}", language),
        name=", ".join([translate(f"lnec-instrument-{entry['instrument']}", language), *details]),
        credit=translate("lnec-credit", language),
        printed=entry["printed"],
        worksheet=worksheet,
    )
