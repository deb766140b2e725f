"""How `menisco verify` covers each table. A test fails for a table that is not accounted for.

A table of `Record`s needs no line here: each of its rows is compared with the audit trail.
"""

CHECKED = {
    "audit_rows": "hashes, links and numbering",
    "number_series": "against the certificates and the skips",
    "standard_uses": "against each session's frozen basis",
    "stored_files": "against their hashes, and against the records that name them",
}

# No certificate, dossier or impact list is read from these.
EXCUSED = {
    "awaited_instruments": "a reminder on Home, derived from the requests",
    "backup_runs": "this installation's log",
    "changes": "the portal's feed, which only points at records",
    "import_slices": "imported rows on their way to becoming audited records",
    "instrument_due_dates": "reminders, derived again whenever their sources change",
    "mail_digest_rounds": "when a digest was last sent",
    "mail_links": "the secrets in links that were mailed",
    "mail_messages": "an outbox",
    "rate_windows": "counters that expire",
    "setup_codes": "used once, before the first account",
    "side_notes": "notes that expire",
    "stored_responses": "answers kept for retries",
    "unsettled_restores": "a reminder on Home",
    "webhook_deliveries": "an outbox",
}
