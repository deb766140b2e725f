"""Brings a database up to this program's version."""

from pathlib import Path

from alembic import command
from alembic.config import Config

from menisco.core.database import Database
from menisco.core.settings import Settings


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent.parent / "migrations"))
    return config


def open_database(settings: Settings | None = None) -> Database:
    """Connect and migrate, under the write lock."""
    database = Database(settings or Settings())
    config = alembic_config()
    with database.engines[True].begin() as connection:
        config.attributes["connection"] = connection
        command.upgrade(config, "heads")
    return database
