"""The routes of saved budgets, their preview, and the glassware calculators."""
