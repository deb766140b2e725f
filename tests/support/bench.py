"""Working the bench as a technician does, in Brazilian Portuguese."""

from playwright.sync_api import expect

PIPETTE = {
    "kind": "micropipette", "unit": "µL", "range_min": "100", "range_max": "1000",
    "material": "polypropylene", "meniscus_half_width": None, "accuracy_class": None,
}  # fmt: skip


def blank_draft(lab, item=None, **fields):
    given = {"instrument_id": lab.instrument(**item or {})["id"], "procedure_id": lab.procedure_id}
    return lab.technician.create("/calibration-sessions", given | fields)


def open_bench(site, session, username="technician", **options):
    page = site.visit(f"/calibrations/{session['id']}", username, **options)
    expect(page.get_by_role("button", name="Enviar para aprovação")).to_be_visible()
    return page


def cell(page, series, row, name="loaded_g"):
    return page.locator(f'[data-field="readings.series.{series}.weighings.{row}.{name}"]')


def type_readings(page, *figures):
    for figure in figures:
        page.keyboard.type(figure)
        page.keyboard.press("Enter")


def paste(page, text):
    """Through the real clipboard."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def expect_status(page, status="saved"):
    expect(page.locator("[data-status]")).to_have_attribute("data-status", status)


def stored(lab, session, series=0, name="loaded_g"):
    """One column of a series, as the server holds it."""
    readings = lab.technician.read(f"/calibration-sessions/{session['id']}")["readings"]
    return [row[name] for row in readings["series"][series]["weighings"]]


def submit(page):
    page.get_by_role("button", name="Enviar para aprovação").click()
    page.get_by_role("dialog").get_by_role("button", name="Enviar para aprovação").click()
    expect(page.get_by_text("Aguarda aprovação")).to_be_visible()


def with_comma(figure):
    return figure.replace(".", ",").replace("-", "−")
