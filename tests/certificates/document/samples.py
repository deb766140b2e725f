"""Frozen contents for the document tests, computed from the bundled worked examples."""

import json
from datetime import UTC, date, datetime
from functools import cache
from importlib.resources import files
from io import BytesIO

from PIL import Image, ImageDraw
from pypdf import PdfReader

from menisco.calibrations.certificates.content import Content
from menisco.core.sealing import digest
from menisco.metrology.engine import calculate
from menisco.metrology.line import calibration_lines

CODE = "7K3MQ9XD2B5TW8HN4RVC"
LABORATORY = {
    "name": "Laboratório Exemplo de Volume e Massa Específica",
    "address": "Rua do Exemplo, 100\n01000-000 São Paulo, SP",
    "country": "BR",
    "tax_id": "11222333000181",
    "email": "laboratorio@example.com",
    "accreditation_body": "Cgcre",
    "accreditation_number": "CAL 0000",
}
CUSTOMER = {
    "name": "Indústria Exemplo Ltda.",
    "address": "Avenida do Exemplo, 2000, Campinas, SP",
    "country": "BR",
    "tax_id_kind": "cnpj",
    "tax_id": "12ABC34501DE35",
}
ITEM = {
    "kind": "flask",
    "identification": "BV-1000-07",
    "manufacturer": "Vidraria Exemplo",
    "serial_number": "SN 48213",
    "material": "borosilicate",
    "use": "contain",
    "accuracy_class": "A",
    "unit": "mL",
    "range_max": "1000",
    "condition": "Sem danos visíveis",
}
METHOD = {
    "procedure_code": "PC-01",
    "procedure_version": 3,
    "title": "Calibração gravimétrica",
    "identification": "ISO 4787:2021",
}
AMENDMENT = {
    "replaces_number": "VOL-2026-0040",
    "replaces_issued_on": date(2026, 3, 2),
    "reason": "Wrong serial number",
    "changes": "Only the serial number",
}
STANDARDS = [
    {
        "role": role,
        "name": name,
        "identification": f"P-{n:02}",
        "certificate_number": f"EX-{n}0/2026",
        "issuer": "Laboratório de Referência Exemplo",
        "valid_until": date(2027, n, 15),
    }
    for n, (role, name) in enumerate(
        [
            ("balance", "Balança analítica"),
            ("liquid_thermometer", "Pt100"),
            ("barometer", "Barômetro"),
        ],
        1,
    )
]


def worksheet(name="relacre24-flask", **changes):
    path = files("menisco.assurance.software_validation") / "examples" / f"{name}.json"
    return json.loads(path.read_text(encoding="utf-8")) | changes


def multichannel(channels=12, stages=(None,), **changes):
    """The three-point micropipette, repeated, with the limits of ISO 8655-2 for 20 µL."""
    sheet = worksheet("micropipette-three-points", **changes)
    sheet["points"] = [
        point | {"channel": channel, "stage": stage, "limit": 0.4, "random_limit": 0.2}
        for stage in stages
        for point in sheet["points"]
        for channel in range(1, channels + 1)
    ]
    return sheet


@cache
def _result(sheet):
    return calculate(json.loads(sheet))


def content(sheet=None, **changes):
    sheet = sheet or worksheet()
    fields = {
        "language": "pt-BR",
        "number": "VOL-2026-0042",
        "accredited": True,
        "issued_at": datetime(2026, 3, 12, 17, 30, tzinfo=UTC),
        "issued_on": date(2026, 3, 12),
        "verification_code": CODE,
        "verification_url": f"https://lab.example.com/verify/{CODE}",
        "laboratory": LABORATORY,
        "customer": CUSTOMER,
        "item": ITEM,
        "method": METHOD,
        "place": LABORATORY["address"],
        "received_on": date(2026, 3, 9),
        "calibrated_on": date(2026, 3, 11),
        "standards": STANDARDS,
        "worksheet": sheet,
        "result": _result(json.dumps(sheet)),
        "technician": {"name": "Técnico de Exemplo"},
        "signatory": {"name": "Signatária de Exemplo", "job_title": "Gerente técnica"},
    }
    return Content.model_validate(fields | changes)


def preview(sheet=None, **changes):
    unissued = dict.fromkeys(("number", "verification_code", "verification_url", "signatory"))
    return content(sheet, **unissued | changes)


def picture(width, height, colour):
    image = Image.new("RGBA", (width, height))
    ImageDraw.Draw(image).ellipse((0, 0, width, height), colour)
    image.save(png := BytesIO(), "PNG")
    return png.getvalue()


LOGO, SYMBOL = picture(600, 300, "teal"), picture(300, 450, "navy")
IMAGES = {digest(image): image for image in (LOGO, SYMBOL)}
BRANDED = LABORATORY | {"logo": digest(LOGO), "accreditation_symbol": digest(SYMBOL)}


def pages(pdf):
    """Each page's text, with single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def one_of_each_method():
    """With what a session always writes in its worksheet, where the example leaves that out."""
    columns = ["nominal", "reference", "indication", "error", "dof", "s", "n"]
    sheets = (
        worksheet("relacre24-flask"),
        worksheet("pycnometer-water"),
        worksheet("ramalho-fructose-direct"),
        worksheet("ramalho-sinker-1"),
        worksheet("hydrometer-ethanol-range"),
        worksheet("transfer-20-litres"),
        worksheet("cg18-h1-not-adjusted", adjusted_before=False),
        worksheet("comparison-density-meter", result="error", indication="I", columns=columns),
    )
    return {sheet["method"]: sheet for sheet in sheets}


def with_everything(**changes):
    """Every optional part at once."""
    sheet = multichannel(
        2,
        ("as-left", "as-found"),
        conformity={"rule": "four-outcome"},
        reporting={"cmc": 0.06, "interval": "monte-carlo"},
        monte_carlo={"trials": 1000},
        meniscus={"half_width": 0.01},
    )
    optional = {
        "laboratory": BRANDED,
        "example": True,
        "amendment": AMENDMENT,
        "next_due_on": date(2027, 3, 11),
        "limits_source": "ISO 8655-2:2022",
        "deviations": ["The room was at 21.4 °C."],
        "remarks": "The customer's own tips.",
        "method": METHOD | {"technique": "reverse"},
        "budget_annex": True,
        "lines": calibration_lines(_result(json.dumps(sheet))),
    }
    return content(sheet, **optional | changes)
