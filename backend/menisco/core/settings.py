"""Settings, read from `MENISCO_*` environment variables."""

from pathlib import Path

from pydantic import SecretStr
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="MENISCO_", env_ignore_empty=True)

    data_dir: Path = Path("data")
    database_url: SecretStr | None = None
    public_url: str = "http://127.0.0.1:8000"
    secret_key: SecretStr | None = None
    web_dir: Path = Path(__file__).parent.parent / "web"

    def link(self, path: str) -> str:
        """The address at which people outside reach `path`."""
        return self.public_url.rstrip("/") + path
