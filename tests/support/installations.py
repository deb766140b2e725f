"""Makes installations on either database. Each starting state is built once, then copied."""

import os
import shutil
import tempfile
from functools import cached_property
from pathlib import Path

from sqlalchemy import make_url

from menisco.core.migrate import open_database
from menisco.core.settings import Settings
from tests.support.lab import Service, equip

SECRET_KEY = "the secret key of the throwaway test clusters"


def environment(settings):
    """The variables with which a `menisco` process uses this installation, and no other."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("MENISCO_", "LC_"))}
    own = {
        f"MENISCO_{name.upper()}": value.get_secret_value()
        if hasattr(value, "get_secret_value")
        else str(value)
        for name, value in settings
        if name in settings.model_fields_set and value is not None
    }
    return inherited | own | {"LANG": "C.UTF-8"}


class Installations:
    """On SQLite, or on PostgreSQL when given a cluster."""

    def __init__(self, folder, cluster=None):
        self.folder, self.cluster = folder, cluster

    def new(self, like=None, folder=None, secret_key=None):
        """The settings of a copy of `like`, or of a place with no tables yet."""
        folder = folder or Path(tempfile.mkdtemp(dir=self.folder)) / "data"
        if like and like.data_dir.exists():
            shutil.copytree(like.data_dir, folder)
        if self.cluster is None:
            return Settings(data_dir=folder, database_url=None, secret_key=secret_key)
        name = self.cluster.create(database_name(like) if like else "template0")
        return Settings(data_dir=folder, database_url=self.cluster.url(name), secret_key=SECRET_KEY)

    def discard(self, settings):
        if self.cluster:
            self.cluster.drop(database_name(settings))

    @cached_property
    def blank(self):
        settings = self.new()
        open_database(settings).close()
        return settings

    @cached_property
    def equipped(self):
        """The settings, and what `equip` made there."""
        settings = self.new(self.blank)
        with Service(settings) as service:
            return settings, equip(service)


def database_name(settings):
    return make_url(settings.database_url.get_secret_value()).database
