"""Starting points for procedures. The suggested terms: Cgcre volume guidance D-10 g and j."""

from menisco.records.procedures.offers import PresetSpec

PRESETS = (
    PresetSpec(
        "glassware-contain",
        "VOL-IN",
        ("flask", "cylinder", "butyrometer", "pycnometer", "special-burette"),
        {"repeats": 5},
    ),
    PresetSpec(
        "glassware-deliver",
        "VOL-EX",
        ("one-mark-pipette", "graduated-pipette", "burette"),
        {"repeats": 5, "reading_mode": "cumulative", "technique": "no-blow-out"},
    ),
    PresetSpec(
        "micropipette",
        "VOL-MICRO",
        ("micropipette", "multichannel-micropipette"),
        {"reading_mode": "tared", "technique": "forward"},
        ("operator", "air-cushion"),
    ),
    PresetSpec(
        "piston",
        "VOL-PIST",
        ("dispenser", "piston-burette", "titrator"),
        {"reading_mode": "cumulative"},
        ("operator",),
    ),
    PresetSpec(
        "syringe",
        "VOL-SER",
        ("syringe",),
        # Its meniscus usually dominates, and one rectangular term gives a U 17 % below the GUM's.
        {
            "reading_mode": "cumulative",
            "monte_carlo_trials": 1_000_000,
            "rules": {"monte_carlo_smaller": 0.25},
        },
        ("operator",),
    ),
    PresetSpec(
        "metal-measure",
        "VOL-MET",
        ("metal-measure", "prover"),
        # The guidance stops at 20 L, because it is written for laboratory ware.
        {"repeats": 5, "rules": {"volume_max_ml": 1_000_000}},
    ),
)
