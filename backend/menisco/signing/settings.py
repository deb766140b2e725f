"""The time-stamping authority is the operator's choice, so no user can aim the server at a host."""

import httpx
from pydantic import AnyHttpUrl
from pydantic_settings import BaseSettings, SettingsConfigDict


class SigningSettings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="MENISCO_", env_ignore_empty=True, hide_input_in_errors=True
    )

    time_stamp_url: AnyHttpUrl | None = None


def time_stamp_url() -> httpx.URL | None:
    url = SigningSettings().time_stamp_url
    return httpx.URL(str(url)) if url else None
