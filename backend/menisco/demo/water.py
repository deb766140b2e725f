"""A batch of water for each month. The figures are synthesised."""

from menisco.calibrations.water import service as water
from menisco.calibrations.water.schemas import WaterBatchIn
from menisco.demo.example import Example

ORDER = 5

DAYS_OF_USE = 30
# Conductivity in µS/cm and density at 20 °C, newest first.
BATCHES = (
    ("0.9", "0.998210"), ("1.3", "0.998199"), ("0.8", "0.998204"), ("1.6", "0.998215"),
    ("1.1", "0.998202"),
)  # fmt: skip


def fill(example: Example) -> None:
    for age, (conductivity, density) in reversed(list(enumerate(BATCHES))):
        prepared = 14 + DAYS_OF_USE * age
        given = {
            "code": f"H2O-{len(BATCHES) - age:02}",
            "description": example.text("demo-water"),
            "prepared_on": example.days_ago(prepared),
            "use_until": example.days_ago(prepared - DAYS_OF_USE + 1),
            "conductivity_us_per_cm": conductivity,
            "conductivity_meter": "CON-01",
            "conductivity_reference": example.text("demo-conductivity-reference"),
            "density": {"value": density, "U": "0.00003", "k": "2"},
            "density_at_c": "20.00",
        }
        with example.acting("technician") as db:
            water.create(db, WaterBatchIn.read(given))
