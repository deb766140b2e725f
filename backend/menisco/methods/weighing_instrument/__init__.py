"""Balances and other non-automatic weighing instruments, after EURAMET cg-18."""
