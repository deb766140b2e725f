"""Settings, read from `MENISCO_*` environment variables."""

import re
from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from menisco.core.errors import invalid


def whole_address(url: str) -> str:
    """It is printed on certificates, which cannot be changed."""
    if not re.fullmatch(r"https?://[^\s/?#@]+(/[^\s?#]*)?", url):
        raise invalid("public-url-invalid")
    return url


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

    @field_validator("public_url")
    @classmethod
    def _whole_address(cls, url: str) -> str:
        return whole_address(url)

    def link(self, path: str) -> str:
        """The address at which people outside reach `path`."""
        return self.public_url.rstrip("/") + path
