"""Records as an earlier version would have stored them."""

import uuid


def stored_as(lab, table, shown, **values):
    """Changes a record past the checks of its service. Returns it as the API showed it."""
    with lab.database.writing() as db:
        record = db.fetch(table, uuid.UUID(shown["id"]))
        for name, value in values.items():
            setattr(record, name, value)
    return shown | values
