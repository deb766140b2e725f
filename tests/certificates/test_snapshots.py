"""Every word of each method's certificate, in each language. Readings are synthesised.

After a deliberate change, run this file with `--rewrite` and read the difference.
"""

from pathlib import Path

import pytest

from menisco.core.i18n import LANGUAGES
from tests.calibrations import density_lab as density
from tests.quality.test_scope import ENTRY
from tests.slips.slips_lab import (
    PIPETTE,
    confirm_limits,
    content_of,
    delivered,
    pipetting,
    text_of,
)
from tests.support.lab import FLASK_LOADED, flask_readings

SNAPSHOTS = Path(__file__).parent / "snapshots"
CODE = "0123456789ABCDEFGHJK"
SETTLED = {
    "number": "VOL-2026-0001", "verification_code": CODE, "calibrated_on": "2026-03-02",
    "issued_on": "2026-03-04", "verification_url": f"https://lims.example.org/verify/{CODE}",
}  # fmt: skip

pytestmark = [pytest.mark.only("sqlite"), pytest.mark.usefixtures("no_pdf")]


def flask(lab, language):
    """Accredited, raised to the CMC, with a deviation from the method."""
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    lab.signatory.create("/scope", ENTRY)
    confirm_limits(lab, "flask-a")
    lab.revise(decision_rule="guard-band")
    stated = {"received_on": "2026-02-27", "item_condition": "Chipped rim", "conformity": True}
    return lab.draft(readings=flask_readings(FLASK_LOADED[:4]), language=language, **stated)


def micropipette(lab, language):
    """Adjusted, with each of the four outcomes, a maker's limits and a term of our own."""
    confirm_limits(lab, "micropipette")
    found = [
        delivered(v + e, nominal=v, stage="as-found")
        for v, e in ((100, 7.5), (500, 8.6), (1000, 30))
    ]
    left = [
        delivered(v + e, nominal=v, stage="as-left")
        for v, e in ((100, 0.4), (500, -0.6), (1000, 1.1))
    ]
    maker = [{"source": "Maker's manual", "setting": "1000", "limit": "6", "side": "upper"}]
    settings = {
        "decision_rule": "four-outcome",
        "other_terms": [{"name": "Operator", "u": "0.0007", "relative": True}],
    }
    series, item = found + left, PIPETTE | {"further_limits": maker}
    return pipetting(
        lab, series, item, settings, conformity=True, calibration_line=True, language=language
    )


def pycnometry(lab, language):
    standards = {"pycnometer": density.pycnometer(lab)}
    return density.draft(
        lab, "pycnometer-density", standards, density.FILLINGS, language=language, budget_annex=True
    )


def hydrostatic(lab, language):
    standards = {"sinker": density.sinker(lab)}
    return density.draft(lab, "hydrostatic-density", standards, density.RUNS, language=language)


def sinker(lab, language):
    series = [
        density.series(
            "10.0000", *(f"209.900{n}" for n in (0, 2, 1, 3, 1)), temperature=None, medium="air"
        ),
        density.series("10.0000", *(f"124.300{n}" for n in (1, 4, 2, 2, 3)), medium="water"),
    ]
    item = {"kind": "sinker", "expansion_per_c": "0.0000077"}
    return density.draft(lab, "sinker-calibration", {}, series, item=item, language=language)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("work", [flask, micropipette, pycnometry, hydrostatic, sinker])
def test_the_text_is_the_one_that_was_read(lab, work, language, pytestconfig):
    content = content_of(lab, work(lab, language)) | SETTLED
    for standard in content["standards"]:
        standard["valid_until"] = "2026-12-31"
    path = SNAPSHOTS / f"{work.__name__}.{language}.txt"
    if pytestconfig.getoption("rewrite"):
        path.write_text(text_of(content) + "\n", encoding="utf-8")
    assert text_of(content).splitlines() == path.read_text(encoding="utf-8").splitlines()
