"""A Digital Calibration Certificate gives its own figures or a refusal, and never other ones."""

import pytest

from tests.calibrations import density_lab as density
from tests.calibrations.test_density_methods import IN_AIR, IN_WATER, SINKER, SPHERE
from tests.support.certificates_in import AIR_LISTS, dcc, errors, listed, pdf_with, quantity, values
from tests.support.lab import ok, refused

CELSIUS, KELVIN, PERCENT = r"\degreecelsius", r"\kelvin", r"\percent"


def read(lab, file, kinds="thermometer", path="/preview", **params):
    params |= {"kinds": kinds} if kinds else {}
    content = file.encode() if isinstance(file, str) else file
    return lab.technician.post(f"/imports/certificate-points{path}", content=content, params=params)


def points(answer):
    return [tuple(point[name] for name in ("at", "value", "U", "k")) for point in answer["points"]]


def notes(answer):
    return [note["code"] for note in answer["notes"]]


def real(value, unit, uncertainty=""):
    return f"<si:real><si:value>{value}</si:value><si:unit>{unit}</si:unit>{uncertainty}</si:real>"


def test_units_are_converted_exactly(lab):
    for kind, unit, stated, expected in [
        ("thermometer", KELVIN, ("293.25", "0.10", "0.05"), ("20.10", "0.10", "0.05")),
        ("thermometer", r"\milli\kelvin", ("293250", "-12", "8"), ("20.100", "-0.012", "0.008")),
        ("hygrometer", r"\one", ("0.499", "-0.001", "0.008"), ("49.9", "-0.1", "0.8")),
        ("barometer", r"\kilo\pascal", ("101.32", "0.02", "0.04"), ("1013.2", "0.2", "0.4")),
        (
            "barometer",
            r"\kilogram\metre\tothe{-1}\second\tothe{-2}",
            ("9.5E4", "20", "15"),
            ("950", "0.20", "0.15"),
        ),
        ("barometer", r"\milli\bar", ("950", "0.2", "0.1"), ("950", "0.2", "0.1")),
        (
            "balance",
            r"\kilogram",
            ("0.2000001", "1E-7", "2.5e-07"),
            ("200.0001", "0.0001", "0.00025"),
        ),
        ("balance", r"\milli\gram", ("500.02", "0.02", "0.03"), ("0.50002", "0.00002", "0.00003")),
        (
            "density-meter",
            r"\kilogram\per\metre\tothe{3}",
            ("998.21", "0.01", "0.02"),
            ("0.99821", "0.00001", "0.00002"),
        ),
    ]:
        answer = ok(read(lab, dcc(errors(*stated[:2], unit, stated[2])), kind))
        assert (points(answer), answer["points_are"]) == ([(*expected, "2")], "error"), unit


def test_a_hybrid_gives_its_uncertainty_in_whichever_unit_has_it(lab):
    shown = quantity(
        "measuredValue", values("293.25 303.05", KELVIN), values("20.10 29.90", CELSIUS)
    )
    true = quantity("referenceValue", values("293.15 303.15", KELVIN, "0.001"))
    error = quantity(
        "measurementError",
        values("0.10 -0.10", KELVIN, "0.03 0.04", "2 2.13"),
        values("0.10 -0.10", CELSIUS),
    )
    answer = ok(read(lab, dcc(listed(true, shown, error))))
    assert points(answer) == [("20.10", "0.10", "0.03", "2"), ("29.90", "-0.10", "0.04", "2.13")]
    heading = [answer[name] for name in ("issuer", "number", "calibrated_on", "format")]
    assert heading == ["Example Institute", "D-THB-01", "2026-03-02", "dcc"]
    torn = quantity(
        "measuredValue", values("293.25 303.05", KELVIN), values("21.10 29.90", CELSIUS)
    )
    refused(read(lab, dcc(listed(torn, error))), 422, "import-dcc-hybrid")
    # The reference's own uncertainty is not the result's.
    refused(read(lab, dcc(listed(true, shown))), 422, "import-column-missing", "mapping.U")


def test_the_sign_is_the_certificates_and_is_held_to_its_own_figures(lab):
    both = [
        quantity("referenceValue", values("20.0", CELSIUS)),
        quantity("measuredValue", values("20.3", CELSIUS)),
    ]

    def with_value(ref_type, figure, name=""):
        return read(
            lab, dcc(listed(*both, quantity(ref_type, values(figure, KELVIN, "0.1"), name=name)))
        )

    for answer in (with_value("correction", "-0.3"), with_value("", "-0.3", "Correction")):
        assert (ok(answer)["points_are"], points(ok(answer))[0][1]) == ("correction", "-0.3")
    refused(with_value("measurementError", "-0.3"), 422, "import-sign-reversed")
    refused(with_value("measurementError", "1.5"), 422, "import-not-the-difference")
    refused(with_value("", "0.3", "Deviation"), 422, "import-choose-sign", "points_are")


def test_every_form_of_uncertainty_keeps_its_standard_uncertainty(lab):
    def tags(outer, **inner):
        return (
            f"<si:{outer}>{''.join(f'<si:{n}>{v}</si:{n}>' for n, v in inner.items())}</si:{outer}>"
        )

    forms = [
        tags("expandedUnc", uncertainty="0.09", coverageFactor="3"),
        tags("measurementUncertaintyUnivariate").replace(
            "><", f">{tags('standardMU', valueStandardMU='0.03')}<"
        ),
        tags("coverageInterval", standardUnc="0.03", intervalMin="0.05", intervalMax="0.17"),
    ]
    lists = [
        listed(
            quantity("measuredValue", real(at, CELSIUS)),
            quantity("measurementError", real("0.1", KELVIN, form)),
        )
        for at, form in zip((10, 20, 30), forms, strict=True)
    ]
    stated = [point[2:] for point in points(ok(read(lab, dcc(*lists))))]
    assert stated == [("0.09", "3"), ("0.03", "1"), ("0.0600", "2.00")]


def test_results_after_adjustment_are_the_ones_in_force(lab):
    before = errors("10 30", "0.9 0.8", CELSIUS, "0.1", status="beforeAdjustment")
    after = errors("10 30", "0.1 0.0", CELSIUS, "0.1", status="afterAdjustment")
    side_by_side = listed(
        quantity("referenceValue", values("10 30", CELSIUS)),
        quantity("measurementError", values("0.1 0.0", KELVIN, "0.1"), name="Error as left"),
        quantity("measurementError", values("0.9 0.8", KELVIN, "0.1"), name="Error as found"),
    )
    for file in (dcc(before, after), dcc(after, before), dcc(side_by_side)):
        answer = ok(read(lab, file))
        assert [point[1] for point in points(answer)] == ["0.1", "0.0"]
        assert {"import-stage-after", "import-tables-left"} <= set(notes(answer))
    assert notes(ok(read(lab, dcc(before)))) == ["import-stage-before"]
    two_probes = dcc(
        errors("10 30", "0.1 0.1", CELSIUS, "0.1"), errors("10 30", "0.4 0.4", CELSIUS, "0.1")
    )
    refused(read(lab, two_probes), 422, "import-choose-table", "sheet")
    assert points(ok(read(lab, two_probes, sheet="2")))[0][1] == "0.4"


def test_rising_and_falling_series_give_their_mean_with_the_hysteresis_in_U(lab):
    # At 50 %: √(0.8² + 2²·0.4²/3) = 0.924, rounded up.
    expected = [
        ("20.0", "-0.4", "0.8", "2"),
        ("50.4", "0.4", "0.93", "2"),
        ("80.3", "0.3", "0.8", "2"),
    ]
    together = errors("20.0 50.0 80.3 50.8 20.0", "-0.4 0.0 0.3 0.8 -0.4", PERCENT, "0.8")
    rising = errors("20.0 50.0 80.3", "-0.4 0.0 0.3", PERCENT, "0.8", name="Increasing")
    falling = errors("20.0 50.8", "-0.4 0.8", PERCENT, "0.8", name="Decreasing")
    for file in (dcc(together), dcc(rising, falling)):
        answer = ok(read(lab, file, "hygrometer"))
        assert (points(answer), notes(answer)) == (expected, ["import-series-merged"])
    twice = errors("20 50 80 20 50 80", "3 3 3 0 0 0", PERCENT, "0.8")
    refused(read(lab, dcc(twice), "hygrometer"), 422, "import-series-repeated")


def test_one_file_certifies_every_quantity_of_a_standard_once(lab):
    further = [{"kind": kind, "resolution": "0.1"} for kind in ("hygrometer", "barometer")]
    given = {"kind": "thermometer", "name": "Air", "identification": "THB-01", "resolution": "0.1"}
    standard = lab.technician.create("/standards", given | {"quantities": further})
    file = pdf_with(**{"notes.txt": b"Nothing", "certificate.xml": dcc(*AIR_LISTS)})
    first, again = (ok(read(lab, file, None, "", standard_id=standard["id"])) for _ in range(2))
    assert (first["stored"], again["stored"], first["notes"]) == (True, False, [])
    assert first["certificate_id"] == again["certificate_id"]
    entries = lab.auditor.read(f"/standards/{standard['id']}/certificates", each_quantity=True)
    assert sorted(points(entry)[0] for entry in entries["items"]) == [
        ("15.1", "0.1", "0.2", "2"), ("20", "-1", "2", "2"), ("850.20", "0.20", "0.40", "2"),
    ]  # fmt: skip
    other = ok(read(lab, file, None, standard_id=lab.standards["barometer"]))
    assert (other["unit"], notes(other)) == ("hPa", ["import-other-item", "import-tables-left"])
    refused(read(lab, file, None, standard_id=lab.standards["balance"]), 422, "import-no-points")


def test_files_that_cannot_be_read_say_why(lab, tmp_path):
    sound = dcc(AIR_LISTS[0])
    secret = tmp_path / "other.txt"
    secret.write_text("kept apart")
    entity = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{secret.as_uri()}">]>\n<dcc:digital'.encode()
    for file, code in [
        (sound.replace(b"<dcc:digital", entity).replace(b"D-THB", b"&e;"), "import-dcc-doctype"),
        (sound[:-30], "import-dcc-damaged"),
        (sound.replace(b"15.1", b"NaN"), "import-dcc-number"),
        (sound.replace(b"0.1 0.2", b"0.1 0.2 0.3"), "import-dcc-lengths"),
        (sound.replace(b"degreecelsius", b"degreefahrenheit"), "import-no-points"),
        (pdf_with(), "import-pdf-without-dcc"),
        (pdf_with("secret", a=sound), "import-pdf-damaged"),
        (b"%PDF-1.7 and no more", "import-pdf-damaged"),
    ]:
        refused(read(lab, file), 422, code)
    utf16 = sound.decode().replace("UTF-8", "UTF-16").encode("utf-16")
    for file in (utf16, b"\xef\xbb\xbf" + sound, pdf_with("", a=sound)):
        assert points(ok(read(lab, file)))[0] == ("15.1", "0.1", "0.2", "2")


def own_certificate(lab, kind):
    if kind == "pycnometer":
        return lab.issued(lab.instrument(kind="pycnometer"))["id"]
    return density.issue(lab, density.draft(lab, SINKER, {}, [IN_AIR, *IN_WATER], item=SPHERE))[
        "certificate"
    ]["id"]


@pytest.mark.parametrize("kind", ["pycnometer", "sinker"])
def test_our_own_pdf_gives_what_its_calibration_certified(lab, kind):
    issued = own_certificate(lab, kind)
    ours, theirs = (density.standard(lab, kind, identification=n, expansion=["1E-5"]) for n in "AB")
    adopted = lab.technician.create(
        f"/standards/{ours}/own-certificates", {"certificate_id": issued}
    )
    pdf = lab.auditor.get(f"/certificates/{issued}/pdf").content
    stored = ok(read(lab, pdf, None, "", standard_id=theirs))["certificate_id"]
    entry = lab.auditor.read(f"/standards/{theirs}/certificates/{stored}")
    same = ("issuer", "number", "calibrated_on", "volume_ml", "mass_g", "correlation")
    assert [entry[name] for name in same] == [adopted[name] for name in same]
    assert float(entry["reference_temperature_c"]) == float(adopted["reference_temperature_c"])
    refused(
        read(lab, pdf, "thermometer"),
        422,
        "import-wrong-unit" if kind == "pycnometer" else "import-no-points",
    )
