"""A simulated MT-SICS balance on a simulated serial port, with a pan that a test can load."""

from playwright.sync_api import expect

# `pan.grams` is what it shows. It answers `S` only when `pan.moving` is false, as a real one does.
WITH_A_PAN = """
window.pan = { grams: "0.00000", moving: false, answers: 0 };
const port = {
  async open() {
    let asked = false;
    port.readable = new ReadableStream({
      start(source) {
        setInterval(() => {
          if (!asked || pan.moving) return;
          asked = false;
          pan.answers += 1;
          source.enqueue(new TextEncoder().encode(`S S ${pan.grams.padStart(10)} g\\r\\n`));
        }, 10);
      },
    });
    port.writable = new WritableStream({ write: () => void (asked = true) });
  },
  async close() {},
};
Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });

window.tones = [];
const start = OscillatorNode.prototype.start;
OscillatorNode.prototype.start = function () {
  tones.push(this.frequency.value);
  start.call(this);
};
"""


def connect(page):
    page.get_by_role("button", name="Conectar balança").click()
    page.get_by_role("button", name="Escolher a porta").click()
    expect(page.get_by_role("region", name="Balança")).to_contain_text("Conectada")


def load(page, grams, answers=0):
    """Puts `grams` on the pan, and waits until the balance has reported it so many times."""
    before = page.evaluate("grams => (pan.grams = grams, pan.answers)", grams)
    while page.evaluate("pan.answers") < before + answers:
        page.wait_for_timeout(30)
