"""Settings, read from `MENISCO_*` environment variables."""

import re
from datetime import time
from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from menisco.core.errors import invalid

SHORTEST_PASSPHRASE = 16


def whole_address(url: str) -> str:
    """It is printed on certificates, which cannot be changed."""
    host = r"(?:\[[0-9A-Fa-f:.]+\]|[^\s/?#@:\[\]\\]+)"
    found = re.fullmatch(rf"https?://{host}(?::([0-9]{{1,5}}))?(?:/[^\s?#]*)?", url)
    if not found or not 0 < int(found[1] or 80) < 2**16:
        raise invalid("public-url-invalid")
    if has_path(url):
        raise invalid("public-url-has-path")
    return url


def has_path(url: str) -> bool:
    """The browser app, the cookie and the public pages all expect to stand at the root."""
    return bool(url.split("://", 1)[-1].partition("/")[2].strip("/"))


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="MENISCO_", env_ignore_empty=True, hide_input_in_errors=True
    )

    data_dir: Path = Path("data")
    database_url: SecretStr | None = None
    public_url: str = "http://127.0.0.1:8000"
    secret_key: SecretStr | None = None
    web_dir: Path = Path(__file__).parent.parent / "web"
    trusted_proxies: str = "127.0.0.1,::1"
    requests_per_minute: int = Field(6000, ge=0)
    log_level: Literal["info", "warning", "error"] | None = None
    backup_dir: Path | None = None
    backup_at: time = time(2)
    backup_every_hours: int = Field(24, ge=1, le=24)
    backup_keep_last: int = Field(7, ge=1)
    backup_keep_days: int = Field(14, ge=0)
    backup_keep_months: int = Field(12, ge=0)
    backup_passphrase: SecretStr | None = None
    backup_warn_after_hours: int = Field(36, ge=0, le=24 * 366)

    @field_validator("backup_at", mode="before")
    @classmethod
    def _time_of_day(cls, given: object) -> time:
        if found := re.fullmatch(r"([01]?[0-9]|2[0-3])[:h]([0-5][0-9])(:00)?", str(given).strip()):
            return time(int(found[1]), int(found[2]))
        raise invalid("time-of-day-invalid")

    @field_validator("backup_passphrase")
    @classmethod
    def _long_enough(cls, given: SecretStr | None) -> SecretStr | None:
        if given is not None and len(given.get_secret_value().strip()) < SHORTEST_PASSPHRASE:
            raise invalid("passphrase-short", least=SHORTEST_PASSPHRASE)
        return given

    @property
    def passphrase(self) -> str | None:
        """That of backups."""
        return self.backup_passphrase.get_secret_value() if self.backup_passphrase else None

    @field_validator("public_url")
    @classmethod
    def _whole_address(cls, url: str) -> str:
        return whole_address(url)

    def link(self, path: str) -> str:
        """The address at which people outside reach `path`."""
        return self.public_url.rstrip("/") + path
