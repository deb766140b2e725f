"""The calibration of a non-automatic weighing instrument, after EURAMET cg-18 v4.0."""
