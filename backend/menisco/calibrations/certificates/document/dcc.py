"""A certificate as a Digital Calibration Certificate: PTB's schema 3.3.0, with D-SI 2.2.1 units."""

from collections.abc import Iterator

from lxml import etree

from menisco.calibrations.certificates.content import Client, Content, Issuer, Person
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.dcc_results import Speaker, measurement_result
from menisco.calibrations.certificates.document.elements import DCC, Element, dcc, text

SCHEMA_VERSION = "3.3.0"
SCHEMA_LOCATION = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"


def xml(content: Content) -> bytes:
    speak = Speaker(content)
    root = dcc(
        "digitalCalibrationCertificate",
        dcc(
            "administrativeData",
            _software(content),
            _core_data(content, speak),
            dcc("items", _item(content, speak)),
            dcc(
                "calibrationLaboratory",
                dcc("calibrationLaboratoryCode", _accreditation_number(content)),
                _contact(content, "contact", content.laboratory),
            ),
            dcc(
                "respPersons",
                content.signatory and _person(content.signatory, "signatory", signs=True),
                _person(content.technician, "technician", signs=False),
            ),
            _contact(content, "customer", content.customer),
            dcc("statements", *_statements(content, speak)),
        ),
        dcc("measurementResults", measurement_result(content)),
        schemaVersion=SCHEMA_VERSION,
    )
    root.set(SCHEMA_LOCATION, f"{DCC} {DCC}/v{SCHEMA_VERSION}/dcc.xsd")
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _software(content: Content) -> Element:
    """The schema requires it; the printed certificate names no software."""
    release = dcc("release", content.result.engine)
    return dcc("dccSoftware", dcc("software", text("name", "Menisco"), release))


def _accreditation_number(content: Content) -> str | None:
    return content.laboratory.accreditation_number if content.accredited else None


def _identification(issuer: str, value: str | None, name: Element) -> Element:
    return (
        dcc("identification", dcc("issuer", issuer), dcc("value", value), name) if value else None
    )


def _core_data(content: Content, speak: Speaker) -> Element:
    replaced = content.amendment
    code = speak.key("name", "certificate-verification-code")
    order = content.order
    return dcc(
        "coreData",
        dcc("countryCodeISO3166_1", content.laboratory.country),
        dcc("usedLangCodeISO639_1", speak.lang),
        dcc("mandatoryLangCodeISO639_1", speak.lang),
        dcc("uniqueIdentifier", content.number),
        dcc(
            "identifications",
            _identification("calibrationLaboratory", content.verification_code, code),
            order
            and _identification(
                "calibrationLaboratory", order.number, speak.key("name", "certificate-order")
            ),
            order
            and _identification(
                "customer",
                order.customer_reference,
                speak.key("name", "certificate-order-reference"),
            ),
        ),
        dcc("receiptDate", content.received_on.isoformat() if content.received_on else None),
        dcc("beginPerformanceDate", content.calibrated_on.isoformat()),
        dcc("endPerformanceDate", content.calibrated_on.isoformat()),
        dcc("performanceLocation", _location(content)),
        dcc("issueDate", content.issued_on.isoformat()),
        replaced
        and dcc(
            "reportAmendedSubstituted",
            dcc("typeOfChange", "substituted"),
            dcc("replacedUniqueIdentifier", replaced.replaces_number),
        ),
    )


def _location(content: Content) -> str:
    places = {content.customer.address: "customer", content.laboratory.address: "laboratory"}
    return places.get(content.place, "other")


def _item(content: Content, speak: Speaker) -> Element:
    item = content.item
    return dcc(
        "item",
        speak.words("name", wording.name_of(content, "kind", item.kind)),
        text("description", *map(": ".join, wording.item_facts(content)), lang=speak.lang),
        dcc("manufacturer", text("name", item.manufacturer)),
        dcc("model", item.model),
        dcc(
            "identifications",
            _identification(
                "customer",
                item.identification,
                speak.key("name", "certificate-item-identification"),
            ),
            _identification(
                "manufacturer",
                item.serial_number,
                speak.key("name", "certificate-item-serial-number"),
            ),
        ),
    )


def _contact(content: Content, tag: str, party: Issuer | Client) -> Element:
    tax_id = wording.tax_id(content, party)
    return dcc(
        tag,
        text("name", party.name),
        dcc("eMail", party.email),
        dcc("phone", party.phone if isinstance(party, Issuer) else None),
        dcc(
            "location",
            dcc("countryCode", party.country),
            text("further", party.address, tax_id and " ".join(tax_id)),
        ),
    )


def _person(person: Person, role: str, *, signs: bool) -> Element:
    return dcc(
        "respPerson",
        dcc("person", text("name", person.name)),
        text("description", person.job_title),
        dcc("role", role),
        dcc("mainSigner", "true" if signs else None),
    )


def _statements(content: Content, speak: Speaker) -> Iterator[Element]:
    def statement(ref_type: str, heading: str | None, *declared: str | None) -> Element:
        declaration = text("declaration", *declared, lang=speak.lang)
        if declaration is None:
            return None
        return dcc(
            "statement", heading and speak.key("name", heading), declaration, refType=ref_type
        )

    say = speak.say
    yield statement(
        "menisco_example", None, say("certificate-example") if content.example else None
    )
    yield statement("menisco_accreditation", None, wording.accreditation(content))
    if replaced := content.amendment:
        yield statement("menisco_amendment", None, wording.amendment(content))
        yield statement("menisco_amendmentReason", "certificate-amendment-reason", replaced.reason)
        yield statement(
            "menisco_amendmentChanges", "certificate-amendment-changes", replaced.changes
        )
    yield statement("menisco_place", "certificate-place", content.place)
    yield statement("menisco_traceability", None, say("certificate-traceability-statement"))
    yield statement("menisco_deviations", "certificate-deviations", *content.deviations)
    yield statement("menisco_noAsFound", None, wording.no_as_found(content))
    yield statement("menisco_remarks", "certificate-remarks", content.remarks)
    yield statement("menisco_scope", None, say("certificate-scope-statement"))
    yield statement("menisco_verification", "certificate-verification", content.verification_url)
    if content.next_due_on:
        yield dcc(
            "statement",
            speak.key("name", "certificate-next-due"),
            dcc("date", content.next_due_on.isoformat()),
            refType="basic_recalibration",
        )
