from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic import command

from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.migrate import alembic_config, changing_schema, open_database
from tests.support.integrity import problems


def test_the_migrations_make_the_tables_that_the_models_describe(installations):
    with closing(Database(installations.blank)) as database, changing_schema(database) as opened:
        command.check(alembic_config(opened))


def test_replicas_that_start_together_migrate_once(installations):
    settings = installations.new()
    with ThreadPoolExecutor(3) as threads:
        databases = list(threads.map(open_database, [settings] * 3))
    for database in databases:
        assert problems(database) == []
        database.close()


def test_a_database_newer_than_the_program_is_refused(installations):
    settings = installations.new(installations.blank)
    with closing(Database(settings)) as database, changing_schema(database) as connection:
        connection.exec_driver_sql("INSERT INTO alembic_version VALUES ('later')")
    with pytest.raises(Refusal, match="newer version"):
        open_database(settings)
