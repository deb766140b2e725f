"""The bench with a simulated serial port in place of a balance."""

import json
from decimal import Decimal
from importlib.resources import files

from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.lab import AIR

# `balance.print(text)` sends a line a few bytes at a time; `balance.replies` answer requests.
SIMULATED_PORT = """
window.balance = { replies: [], requests: [] };
const port = {
  async open(options) {
    balance.options = options;
    port.readable = new ReadableStream({
      start(source) {
        balance.print = (line) => {
          const pieces = line.match(/[^]{1,5}/g);
          for (const piece of pieces) source.enqueue(new TextEncoder().encode(piece));
        };
      },
    });
    port.writable = new WritableStream({
      write(bytes) {
        balance.requests.push(new TextDecoder().decode(bytes));
        balance.print(balance.replies.shift());
      },
    });
  },
  async close() {},
};
Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
"""
EXAMPLE = files("menisco.assurance.software_validation") / "examples/micropipette-three-points.json"
PIPETTE = {
    "kind": "micropipette", "unit": "µL", "range_min": "2", "range_max": "20", "division": "0.02",
    "material": "polypropylene", "meniscus_half_width": None, "accuracy_class": None,
}  # fmt: skip


def open_bench(site, lab, script):
    """A tared three-point draft that has its room conditions, and no mass."""
    series = [
        {"nominal": nominal, "weighings": [{"temperature_c": "20.30"}, *[{}] * 9]}
        for nominal in ("2", "10", "20")
    ]
    readings = {"mode": "tared", "air": AIR, "series": series}
    draft = lab.draft(lab.instrument(**PIPETTE), readings=readings, technique="forward")
    path = f"/calibration-sessions/{draft['id']}"
    return site.visit(f"/calibrations/{draft['id']}", "technician", script=script), path


def cell(page, point, row):
    return page.locator(f'input[data-field="readings.series.{point}.weighings.{row}.loaded_g"]')


def test_a_three_point_pipette_comes_from_the_balance_with_no_mass_typed(site, lab):
    masses = [
        [Decimal(f"{weighing['loaded_g']:.6f}") for weighing in point["weighings"]]
        for point in json.loads(EXAMPLE.read_text(encoding="utf-8"))["points"]
    ]
    page, path = open_bench(site, lab, SIMULATED_PORT)
    page.get_by_role("button", name="Conectar balança").click()
    page.get_by_label("Velocidade (baud)").select_option("19200")
    assert_accessible(page)
    page.get_by_role("button", name="Escolher a porta").click()
    balance = page.get_by_role("region", name="Balança")
    expect(balance).to_contain_text("Conectada")
    assert page.evaluate("balance.options.baudRate") == 19200

    for line, said in (
        ("S D      2.113 mg", "Instável"),
        ("S +", "Sobrecarga"),
        ("?", "reconhecida"),
    ):
        page.evaluate("balance.print", f"{line}\r\n")
        expect(balance).to_contain_text(said)
    expect(cell(page, 0, 0)).to_have_value("")

    for point, series in enumerate(masses):
        for row, grams in enumerate(series):
            line = f"S S {grams.scaleb(3):>10} mg\r\n"
            if point == 1:
                page.evaluate("balance.print", line)
            else:
                page.evaluate("line => balance.replies.push(line)", line)
                page.keyboard.press("F2")
            expect(cell(page, point, row)).not_to_have_value("")
    expect(page.locator('[data-status="saved"]')).to_be_visible()

    assert page.evaluate("balance.requests") == ["S\r\n"] * 20
    stored = lab.technician.read(path)["readings"]["series"]
    assert [
        [(w["loaded_g"], w["origins"]["loaded_g"]) for w in s["weighings"]] for s in stored
    ] == [[(str(grams), "captured") for grams in series] for series in masses]
    results = lab.technician.read(f"{path}/evaluation")["result"]["results"]
    assert [round(result["value"]) for result in results] == [2, 10, 20]


def test_without_web_serial_the_bench_says_so_and_a_keyboard_balance_works(site, lab):
    page, path = open_bench(site, lab, "delete Navigator.prototype.serial")
    page.get_by_role("button", name="Conectar balança").click()
    expect(page.get_by_role("dialog")).to_contain_text("Chrome ou o Edge")
    page.keyboard.press("Escape")

    cell(page, 0, 0).click()
    page.keyboard.type("ST,+0002.050 mg\n")
    cell(page, 0, 1).click()
    page.keyboard.type("US,+0001.980 mg\n")
    expect(page.get_by_text("Instável: não capturado").first).to_be_visible()
    expect(page.locator('[data-status="saved"]')).to_be_visible()
    first, second, *_ = lab.technician.read(path)["readings"]["series"][0]["weighings"]
    assert (first["loaded_g"], first["origins"]["loaded_g"]) == ("0.002050", "captured")
    assert second["loaded_g"] is None
