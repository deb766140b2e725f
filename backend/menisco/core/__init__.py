"""What every feature stands on: settings, database, errors, messages, pagination."""
