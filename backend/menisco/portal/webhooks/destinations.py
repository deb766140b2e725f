"""Keeps webhooks away from private networks, unless the operator allows them."""

import socket
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import Annotated

import httpx
from pydantic import BeforeValidator, IPvAnyNetwork
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from menisco.core.errors import Refusal

_NAT64 = ip_network("64:ff9b::/96")


class WebhookSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="MENISCO_WEBHOOK_", env_ignore_empty=True)

    allowed_networks: Annotated[
        list[IPvAnyNetwork],
        NoDecode,
        BeforeValidator(lambda v: v.replace(",", " ").split() if isinstance(v, str) else v),
    ] = []


def resolve(host: str, port: int) -> list[str]:
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def permitted(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        translated = IPv4Address(int(address) & 0xFFFFFFFF) if address in _NAT64 else None
        address = address.ipv4_mapped or address.sixtofour or translated or address
    if any(address in network for network in WebhookSettings().allowed_networks):
        return True
    site_local = isinstance(address, IPv6Address) and address.is_site_local
    return address.is_global and not (address.is_multicast or address.is_reserved or site_local)


def check_url(text: str) -> None:
    """Checks the address without a DNS look-up. A host name is checked at each delivery."""
    try:
        url = httpx.URL(text)
        fits = url.scheme in ("http", "https") and url.host and 0 < (url.port or 80) < 2**16
    except (httpx.InvalidURL, ValueError):
        fits = False
    if not fits or url.userinfo:
        raise Refusal("webhook-url-invalid", "url")
    with suppress(ValueError):
        if not permitted(ip_address("127.0.0.1" if url.host == "localhost" else url.host)):
            raise Refusal("webhook-blocked", "url")


def addresses(url: httpx.URL) -> list[str]:
    """Where to connect. The caller uses these very addresses, so a name cannot be switched."""
    found = resolve(url.raw_host.decode(), url.port or (443 if url.scheme == "https" else 80))
    if not all(permitted(ip_address(address)) for address in found):
        raise Refusal("webhook-blocked", "url")
    return found
