"""Other laboratories' certificates, as a DCC or as text copied from a PDF. All are synthesised."""

import io
from html import escape

from pypdf import PdfWriter
from weasyprint import HTML


def values(figures, unit, U=None, k="2"):
    uncertainty = (
        f"<si:expandedUncXMLList><si:uncertaintyXMLList>{U}</si:uncertaintyXMLList>"
        f"<si:coverageFactorXMLList>{k}</si:coverageFactorXMLList></si:expandedUncXMLList>"
    )
    return (
        f"<si:realListXMLList><si:valueXMLList>{figures}</si:valueXMLList>"
        f"<si:unitXMLList>{unit}</si:unitXMLList>{uncertainty if U else ''}</si:realListXMLList>"
    )


def named(text):
    return f"<dcc:name><dcc:content lang='en'>{text}</dcc:content></dcc:name>" if text else ""


def quantity(ref_type, *forms, name=""):
    body = f"<si:hybrid>{''.join(forms)}</si:hybrid>" if len(forms) > 1 else forms[0]
    ref_type = ref_type and f"basic_{ref_type}"
    return f"<dcc:quantity refType='{ref_type}'>{named(name)}{body}</dcc:quantity>"


def listed(*quantities, status=None, name=""):
    condition = (
        f"<dcc:influenceCondition><dcc:status>{status}</dcc:status></dcc:influenceCondition>"
    )
    conditions = f"<dcc:influenceConditions>{condition}</dcc:influenceConditions>" if status else ""
    return f"<dcc:list>{named(name)}{''.join(quantities)}{conditions}</dcc:list>"


def errors(at, error, unit, U, **options):
    indicated = quantity("measuredValue", values(at, unit))
    return listed(indicated, quantity("measurementError", values(error, unit, U)), **options)


def dcc(*lists, item="THB-01", day="2026-03-02"):
    results = "".join(f"<dcc:result><dcc:data>{one}</dcc:data></dcc:result>" for one in lists)
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
<dcc:administrativeData><dcc:coreData><dcc:uniqueIdentifier>D-{item}</dcc:uniqueIdentifier>
<dcc:endPerformanceDate>{day}</dcc:endPerformanceDate></dcc:coreData>
<dcc:items><dcc:item><dcc:identifications><dcc:identification><dcc:issuer>customer</dcc:issuer>
<dcc:value>{item}</dcc:value></dcc:identification></dcc:identifications></dcc:item></dcc:items>
<dcc:calibrationLaboratory><dcc:contact>{named("Example Institute")}</dcc:contact>
</dcc:calibrationLaboratory></dcc:administrativeData><dcc:measurementResults>
<dcc:measurementResult><dcc:results>{results}</dcc:results></dcc:measurementResult>
</dcc:measurementResults></dcc:digitalCalibrationCertificate>""".encode()


AIR_LISTS = (
    errors("15.1 30.2", "0.1 0.2", r"\degreecelsius", "0.2"),
    errors("0.20 0.90", "-0.01 0.01", r"\one", "0.02"),
    errors("85020 105010", "20 10", r"\pascal", "40"),
)


def pdf_with(password=None, **files):
    writer, content = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    for name, data in files.items():
        writer.add_attachment(name, data)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-256")
    writer.write(content)
    return content.getvalue()


def printed(text):
    """A PDF of this text, with no DCC."""
    lines = "".join(f"<div>{escape(line)}</div>" for line in text.splitlines())
    return HTML(string=f"<body style='font-size: 9pt'>{lines}").write_pdf()


def page(item, identification, resolution, results, day="02/03/2026"):
    """A whole page. As on most certificates, the issuer is only in the letterhead."""
    return f"""Instituto de Exemplo
Certificado de Calibração nº C-{identification}/26
Cliente: Laboratório de Exemplo
Instrumento: {item} Identificação: {identification}
Resolução: {resolution}
Data da calibração: {day} Data de emissão: {day}
Condições ambientais: 20,3 °C ± 0,5 °C e 55 % ± 5 %
Padrões utilizados
Identificação: PAD-7
Certificado nº 998/25 Data da calibração: 01/02/2025
Validade: 01/02/2027
Resultados
{results}
A incerteza expandida corresponde a uma probabilidade de abrangência de cerca de 95 %.
Página 1 de 1
"""


BALANCE_RESULTS = """Antes do ajuste
Carga aplicada (g) Indicação (g) Erro de indicação (mg) Incerteza expandida (mg) k νeff
0,000 0 0,000 0 0,0 0,1 2,00 ∞
220,000 0 220,003 1 3,1 0,3 2,00 ∞
Após o ajuste
Carga aplicada (g) Indicação (g) Erro de indicação (mg) Incerteza expandida (mg) k νeff
0,000 0 0,000 0 0,0 0,1 2,00 ∞
220,000 0 219,999 8 − 0,2 0,3 2,05 50
Excentricidade
Centro Frente Trás
50,0000 50,0001 49,9999"""
THERMOMETER_RESULTS = """Valor de referência Indicação Correção Incerteza k
(°C) (°C) (°C) (°C)
15,01 15,00 +0,01 0,03 2,00
29,98 30,00 -0,02 0,03 2,00"""
AIR_RESULTS = """Temperatura
Referência (°C) Indicação (°C) Erro (°C) U (°C) k
15,0 15,0 0,0 0,2 2,00
30,1 30,0 -0,1 0,2 2,00
Umidade relativa
Referência (%UR) Indicação (%UR) Erro (%UR) U (%UR) k
21 20 -1 2 2,00
89 90 1 2 2,00
Pressão
Referência (hPa) Indicação (hPa) Erro (hPa) U (hPa) k
850,2 850,0 -0,2 0,4 2,00
1 050,1 1 050,0 -0,1 0,4 2,00"""
