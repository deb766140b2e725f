"""What a certificate says. These tests read its HTML; test_pdf.py reads the rendered pages."""

import pytest
from lxml import html as lxml_html

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import ensure_printable, page, prepare
from menisco.calibrations.certificates.document.presentation import presentations
from menisco.core.errors import Conflict, NotFound
from menisco.core.i18n import LANGUAGES
from menisco.metrology.methods.registry import METHODS
from tests.certificates.document import samples
from tests.certificates.document.samples import content, multichannel, worksheet


def tree(certificate):
    return lxml_html.fromstring(page.html(certificate))


def words(node):
    return " ".join(node.text_content().split())


def text(certificate):
    return words(tree(certificate).body)


def result_tables(certificate):
    return [
        [[words(cell) for cell in row] for row in table.xpath(".//tr")]
        for table in tree(certificate).xpath("//table[contains(@class, 'results')]")
    ]


def test_every_calibration_method_has_a_presentation():
    assert (
        presentations().keys() == METHODS.keys() - {"budget"} == samples.one_of_each_method().keys()
    )


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("method", samples.one_of_each_method())
def test_each_method_prints_its_reported_figures_unchanged(method, language):
    certificate = content(
        samples.one_of_each_method()[method], language=language, budget_annex=True
    )
    rows = [row for _, *body in result_tables(certificate) for row in body]
    points = certificate.result.results
    for point, row in zip(points, rows[: len(points)], strict=True):
        printed = point.reported
        figures = [printed.value, printed.U, printed.k]
        # More degrees of freedom than these are printed as a bound.
        figures += [] if float(printed.dof.replace("∞", "0")) > 10_000 else [printed.dof]
        figures += [printed.s, str(point.n)] if printed.s else []
        cells = (cell.replace("−", "-").replace("\N{NARROW NO-BREAK SPACE}", "") for cell in row)
        for figure in figures:
            assert (figure if language == "en" else figure.replace(".", ",")) in cells, row
    assert "$" not in text(certificate)


def test_the_flask_has_all_that_cgcre_and_iso_17025_ask_for():
    certificate = content()
    for expected in (
        "Certificado de Calibração",
        "VOL-2026-0042",
        "acreditado pela Cgcre de acordo com a ABNT NBR ISO/IEC 17025, sob o número CAL 0000",
        "Indústria Exemplo Ltda.",
        "12.ABC.345/01DE-35",
        "BV-1000-07",
        "Sem danos visíveis",
        *("09/03/2026", "11/03/2026", "12/03/2026"),
        "Rua do Exemplo, 100, 01000-000 São Paulo, SP",
        "ISO 4787:2021",
        "PC-01, versão 3",
        "P-01 EX-10/2026 Laboratório de Referência Exemplo 15/01/2027",
        "Temperatura de referência: 20 °C",
        "Massa específica da água na temperatura de referência: 0,998207 g/mL",
        "Desvio = volume medido − volume nominal",
        "A incerteza refere-se à média das n medições",
        "fator de abrangência k",
        "aproximadamente 95 %",
        "EA-4/02",
        "apenas ao item aqui identificado",
        "Signatária de Exemplo",
        "7K3M-Q9XD-2B5T-W8HN-4RVC",
        "Fim do certificado",
    ):
        assert expected in text(certificate)
    ((headings, row),) = result_tables(certificate)
    assert dict(zip(headings, row, strict=True)) == {
        "Volume nominal(mL)": "1000",
        "Volume medido(mL)": "999,892",
        "Desvio(mL)": "-0,108",
        "Desvio relativo(%)": "-0,0108",
        "Incerteza expandida U(mL)": "0,048",
        "k": "2,01",
        "νeff": "222",
        "Repetibilidade s(mL)": "0,034",
        "CV(%)": "0,0034",
        "n": "10",
        "Menisco u(mL)": "0,021",
    }


def test_nothing_optional_appears_unasked():
    printed = text(content(language="en"))
    for absent in (
        "±",
        "onform",
        "Next calibration",
        "Annex",
        "replaces",
        "EXAMPLE",
        "PREVIEW",
        "CMC",
        "Channel",
        "adjustment",
        "Calibration line",
        "Menisco",
    ):
        assert absent not in printed


def test_portugal_has_its_own_terms():
    printed = text(content(language="pt-PT", budget_annex=True))
    assert "Massa volúmica" in printed and "fator de expansão" in printed
    assert "específica" not in printed and "abrangência" not in printed


def test_every_optional_part_is_printed():
    printed = text(samples.with_everything(language="en"))
    for expected in (
        "Example, for demonstration only",
        "cancels and replaces certificate No. VOL-2026-0040, issued on 2026-03-02",
        "Reason: Wrong serial number",
        "What changed: Only the serial number",
        "2027-03-11",
        "Reverse pipetting",
        "Limits: ISO 8655-2:2022",
        "four outcomes",
        "The room was at 21.4 °C.",
        "The customer's own tips.",
        "Monte Carlo method of JCGM 101, with 1 000 trials",
        "Annex: uncertainty budget",
        "20 µL · Channel 2 · After adjustment",
    ):
        assert expected in printed


def test_a_certificate_outside_the_scope_makes_no_claim_of_accreditation():
    job = prepare(content(laboratory=samples.BRANDED, accredited=False), samples.IMAGES)
    assert job.images.keys() == {"logo", "qr"}
    for document in (job.html.partition("<body>")[2], job.attachments[0].data.decode()):
        assert not any(word in document for word in ("credita", "CAL 0000", "17025", "Cgcre"))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (None, "pela Cgcre de acordo com a ABNT NBR ISO/IEC 17025"),
        ("IPAC", "pelo IPAC de acordo com a NP EN ISO/IEC 17025"),
        ("Outro", "por Outro de acordo com a ISO/IEC 17025"),
    ],
)
def test_the_accreditation_line_is_worded_for_its_body(body, expected):
    assert expected in text(content(laboratory=samples.LABORATORY | {"accreditation_body": body}))


def test_a_missing_logo_is_an_error_rather_than_a_gap():
    with pytest.raises(NotFound):
        prepare(content(laboratory=samples.BRANDED), {})


def test_an_uncertainty_raised_to_the_cmc_is_marked_and_explained():
    certificate = content(worksheet(reporting={"cmc": 0.1}), language="en")
    assert "* 0.10" in result_tables(certificate)[0][1]
    assert "* U was raised to the laboratory's calibration and measurement" in text(certificate)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"repeatability": "single"}, "single delivery"),
        ({"reporting": {"coverage": 0.99}}, "approximately 99 %"),
        ({"reference_temperature_c": 27}, "Reference temperature: 27 °C"),
    ],
)
def test_the_statements_follow_the_worksheet(changes, expected):
    assert expected in text(content(worksheet(**changes), language="en"))


def test_as_found_comes_first_with_each_channels_points_together():
    certificate = content(multichannel(2, ("as-left", "as-found")), language="en")
    found, left = result_tables(certificate)
    assert (found[0], left[0]) == (["Before adjustment (as found)"], ["After adjustment (as left)"])
    assert [row[:2] for row in found[2:]] == [[c, v] for c in "12" for v in ("2", "10", "20")]


def test_each_decision_stands_beside_its_deviation_and_limits():
    sheet = multichannel(1, conformity={"rule": "four-outcome"})
    for point, limit in zip(sheet["points"], (0.4, 0.05, 0.06), strict=True):
        point["limit"] = limit
    sheet["points"][0]["random_limit"] = 0.01
    assert result_tables(content(sheet, language="en"))[1][1:] == [
        ["1", "2", "0.007", "0.4", "0.045", "0.040", "0.01", "Does not conform"],
        ["1", "10", "-0.035", "0.05", "0.045", "0.040", "0.2", "Conforms conditionally"],
        ["1", "20", "-0.087", "0.06", "0.045", "0.040", "0.2", "Conditionally does not conform"],
    ]


def test_the_monte_carlo_interval_is_printed_only_when_it_is_what_is_reported():
    trials = {"monte_carlo": {"trials": 1000}}
    assert "Monte Carlo" not in text(content(worksheet(**trials), language="en"))
    certificate = content(worksheet(reporting={"interval": "monte-carlo"}, **trials), language="en")
    run = certificate.result.results[0].monte_carlo.reported
    printed = dict(zip(*result_tables(certificate)[0], strict=True))
    assert (printed["Interval from(mL)"], printed["Interval to(mL)"]) == (run.low, run.high)


def test_a_hydrostatic_density_has_its_temperature_and_analysis_of_variance():
    certificate = content(worksheet("ramalho-fructose-direct"), language="en")
    (point,) = certificate.result.results
    (_, result), (_, between, *_) = result_tables(certificate)
    assert result[:2] == [point.reported.temperature_c, point.reported.temperature_U]
    anova = point.anova.reported
    assert between[1:] == [
        anova.ss_between,
        "9",
        anova.ms_between,
        anova.f,
        "< 0.0001",
        anova.s_between,
    ]


def test_a_sinker_has_the_correlation_of_its_volume_and_mass():
    certificate = content(worksheet("ramalho-sinker-1"), language="en")
    assert f"volume and mass: {certificate.result.correlations[0].reported}" in text(certificate)
    assert "Air temperature, while weighing in water" in text(certificate)


@pytest.mark.parametrize(("slope", "printed"), [("-0.456", "− 0.456"), ("0.456", "+ 0.456")])
def test_the_calibration_line_is_printed_from_its_frozen_figures(slope, printed):
    frozen = samples.with_everything(language="en").model_dump(mode="json")
    frozen["lines"][0]["reported"].update(intercept="0.123", slope=slope)
    assert f"correction = 0.123 µL {printed} × reading" in text(Content.model_validate(frozen))


def test_markup_in_any_text_stays_text():
    markup = '<img src="x"> & $U$ {{ 1 }} {x}'

    def marked(value):
        if isinstance(value, dict):
            return {key: child if key in kept else marked(child) for key, child in value.items()}
        if isinstance(value, list):
            return list(map(marked, value))
        return markup if isinstance(value, str) else value

    kept = {
        "language",
        "country",
        "tax_id_kind",
        "use",
        "technique",
        "result",
        "worksheet",
        "lines",
    }
    fields = marked(samples.with_everything().model_dump())
    document = tree(Content.model_validate(fields))
    assert all(source.startswith("image:") for source in document.xpath("//@src"))
    assert words(document).count(markup) > 40


def test_a_character_that_cannot_be_printed_is_refused_by_name():
    ensure_printable(samples.with_everything())
    with pytest.raises(Conflict, match=r"customer\.name: .*U\+10FFFD"):
        ensure_printable(content(customer=samples.CUSTOMER | {"name": "A \U0010fffd"}))
