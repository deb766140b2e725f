import os
from pathlib import Path

import pytest
from lxml import etree

from menisco.calibrations.certificates.document import dcc, render
from menisco.calibrations.certificates.document.elements import NAMESPACES
from menisco.core.i18n import LANGUAGES
from menisco.exchange.imports.certificates import dcc as importer
from tests.certificates.document import samples
from tests.certificates.document.samples import content, worksheet
from tests.metrology.examples import example


def find(node, path):
    return node.xpath(path, namespaces=NAMESPACES)


def parsed(certificate):
    return etree.fromstring(dcc.xml(certificate))


def figures(point, ref_type):
    return find(point, f".//dcc:quantity[@refType='{ref_type}']/si:real//*[not(*)]/text()")


@pytest.fixture(scope="module")
def schema():
    path = Path(os.environ.get("MENISCO_DCC_SCHEMAS", ""), f"v{dcc.SCHEMA_VERSION}", "dcc.xsd")
    if "MENISCO_DCC_SCHEMAS" not in os.environ:
        pytest.skip("MENISCO_DCC_SCHEMAS does not name a folder with PTB's schemas")
    return etree.XMLSchema(etree.parse(path, etree.XMLParser(no_network=True)))


def between_marks():
    """In % of a scale, after adjustment alone, with limits of two sources and a point unjudged."""
    sheet = example("micropipette-operator", {"volume_per_pct": 2.5, "conformity": {}})
    limits = {"limit": 0, "limit_side": "lower", "random_limit": 0.1, "random_limit_source": "A"}
    for point in sheet["points"]:
        point |= {"stage": "as-left", "from_mark": 1}
    sheet["points"][0] |= limits | {"further_limits": [{"limit": 0.2, "source": "B"}]}
    return sheet


def test_every_kind_of_certificate_passes_ptbs_schema(schema):
    bare = {"name": " A\x01 ", "address": " ", "country": "DE"}
    item = {"kind": "liquid-sample", "identification": "A"}
    certificates = [
        *(content(sheet) for sheet in samples.one_of_each_method().values()),
        *(samples.with_everything(language=language) for language in LANGUAGES),
        content(laboratory=bare, customer=bare, item=item, standards=[], accredited=False),
        content(worksheet(reporting={"coverage": 0.5})),
        content(between_marks(), received_on=None, no_as_found_reason="It came jammed."),
    ]
    for certificate in certificates:
        schema.assertValid(parsed(certificate))


@pytest.mark.parametrize("method", samples.one_of_each_method())
def test_the_xml_holds_the_figures_of_the_pdf(method):
    certificate = content(samples.one_of_each_method()[method], language="en")
    rendered = render(certificate, {})
    printed = " ".join(samples.pages(rendered.pdf)).split()
    document = etree.fromstring(rendered.xml)
    stated = find(
        document, "//si:value/text() | //si:valueExpandedMU/text() | //si:coverageFactor/text()"
    )
    assert len(stated) > 10
    # More degrees of freedom than these are printed as a bound.
    many = find(document, "//*[@refType='menisco_effectiveDof']//si:value[. > 10000]/text()")
    assert [figure for figure in stated if figure not in printed] == many
    points = find(document, "//dcc:list[@refType='menisco_point']")
    for point, result in zip(points, certificate.result.results, strict=True):
        is_error = result.quantity == "error"
        ref_type = "basic_measurementError" if is_error else "basic_measuredValue"
        value, _, *uncertainty = figures(point, ref_type)
        reported = result.reported
        assert [value, *uncertainty[:3]] == [reported.value, reported.U, reported.k, "0.9545"]


def test_figures_have_a_decimal_point_and_d_si_units_in_any_language():
    document = parsed(content(language="pt-BR"))
    assert figures(document, "basic_measurementError")[:3] == ["-0.108", r"\milli\litre", "0.048"]
    assert figures(document, "menisco_waterDensity") == ["0.998207", r"\gram\milli\litre\tothe{-1}"]
    assert figures(document, "menisco_effectiveDof") == ["222", r"\one"]
    assert find(document, "//si:measurementUncertaintyUnivariate/si:expandedMU")
    assert not find(document, "//si:expandedUnc")


def test_each_point_has_its_channel_stage_and_decision():
    points = find(parsed(samples.with_everything()), "//dcc:list[@refType='menisco_point']")
    assert [
        (figures(point, "menisco_channel")[0], *find(point, ".//dcc:status/text()"))
        for point in points[::3]
    ] == [(channel, f"{when}Adjustment") for when in ("before", "after") for channel in "12"]
    assert find(points[0], ".//dcc:conformity/text()") == ["pass"]
    assert figures(points[0], "menisco_deviationLimit") == ["0.4", r"\micro\litre"]


@pytest.mark.parametrize(
    ("side", "guard_band", "expected"),
    [
        (
            "both",
            None,
            {
                "toleranceLower": "-0.40",
                "acceptanceLower": "-0.40",
                "toleranceUpper": "0.40",
                "acceptanceUpper": "0.40",
            },
        ),
        (
            "both",
            "0.048",
            {
                "toleranceLower": "-0.40",
                "acceptanceLower": "-0.352",
                "toleranceUpper": "0.40",
                "acceptanceUpper": "0.352",
            },
        ),
        ("upper", "0.5", {"toleranceUpper": "0.40", "acceptanceUpper": "-0.10"}),
        ("lower", "0.4", {"toleranceLower": "-0.40", "acceptanceLower": "0.00"}),
    ],
)
def test_limits_are_signed_bounds_under_ptbs_names(side, guard_band, expected):
    certificate = samples.with_everything()
    for judged in (point.conformity for point in certificate.result.results):
        judged.side, judged.limit, judged.guard_band = side, "0.40", guard_band
    statement = find(parsed(certificate), "//dcc:metaData[@refType='basic_conformity']")[0]
    assert {
        kind + end: found[0]
        for kind in ("tolerance", "acceptance")
        for end in ("Lower", "Upper")
        if (found := figures(statement, f"basic_{kind}Limit{end}"))
    } == expected


def test_our_importer_takes_no_limit_for_a_result():
    def rows_read(document):
        tables = importer.read(etree.tostring(document), "en").tables
        return [table.sheet.rows for table in tables]

    document = parsed(samples.with_everything())
    with_limits = rows_read(document)
    for statement in find(document, "//dcc:metaData[@refType='basic_conformity']"):
        statement.getparent().remove(statement)
    assert with_limits and with_limits == rows_read(document)


def test_the_administrative_data_names_the_certificate_and_the_one_it_replaces():
    document = parsed(samples.with_everything())
    core = {etree.QName(node).localname: node.text for node in find(document, "//dcc:coreData//*")}
    assert (
        core.items()
        >= {
            "uniqueIdentifier": "VOL-2026-0042",
            "replacedUniqueIdentifier": "VOL-2026-0040",
            "beginPerformanceDate": "2026-03-11",
            "performanceLocation": "laboratory",
        }.items()
    )
    assert find(document, "//dcc:statement[@refType='menisco_example']")


def test_markup_in_a_name_stays_text():
    name = "</dcc:content><b>&amp; ]]>"
    document = parsed(content(customer=samples.CUSTOMER | {"name": name}))
    assert find(document, "//dcc:customer/dcc:name/dcc:content/text()") == [name]
