"""The time-stamping authority is the operator's choice, so no user can aim the server at a host."""

import httpx
from pydantic import AnyHttpUrl, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from menisco.core.errors import Unavailable


class SigningSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="MENISCO_", env_ignore_empty=True)

    time_stamp_url: AnyHttpUrl | None = None


def time_stamp_url() -> httpx.URL | None:
    try:
        url = SigningSettings().time_stamp_url
    except ValidationError:
        raise Unavailable("time-stamp-url-invalid") from None
    return httpx.URL(str(url)) if url else None
