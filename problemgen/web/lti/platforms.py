"""The registered platforms, and the only way in which the tool calls out."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

import requests
from pydantic import Field

from problemgen.bank.documents import read_yaml
from problemgen.bank.validation import Spec, one_or_more, validated
from problemgen.errors import InputError
from problemgen.web.settings import WebAddress

PLATFORMS_NAME = "serve-platforms.yaml"

_TIMEOUT = 10  # seconds
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


class Platform(Spec):
    issuer: str
    client_id: str
    deployments: Annotated[list[str], Field(min_length=1), one_or_more(str)]
    login_url: WebAddress
    keys_url: WebAddress
    token_url: WebAddress
    audience: str | None = None
    addresses: Annotated[list[WebAddress], one_or_more(str)] = []  # noqa: RUF012

    @property
    def urls(self) -> list[str]:
        return [self.login_url, self.keys_url, self.token_url, *self.addresses]

    @property
    def origins(self) -> set[str]:
        """Those that the tool may call, and that may show it in a frame."""
        return set(map(origin_of, self.urls))


class _PlatformsSpec(Spec):
    platforms: list[Platform] = []  # noqa: RUF012


def read_platforms(path: Path) -> tuple[Platform, ...]:
    if not path.exists():
        return ()
    content, place = read_yaml(path)
    platforms = validated(_PlatformsSpec, content or {}, place).platforms
    seen = set()
    for index, platform in enumerate(platforms):
        where = place.at("platforms", index)
        for url in platform.urls:
            if urlsplit(url).scheme != "https" and urlsplit(url).hostname not in _LOOPBACK:
                raise InputError(f"{url} must start with https://, or anyone on the way could forge a launch.", where)
        if (platform.issuer, platform.client_id) in seen:
            raise InputError("this issuer and client_id are listed twice. List all their deployments in one.", where)
        seen.add((platform.issuer, platform.client_id))
    return tuple(platforms)


def find_platform(platforms: tuple[Platform, ...], issuer: str, client_id: str) -> Platform | None:
    return next((each for each in platforms if (each.issuer, each.client_id) == (issuer, client_id)), None)


def origin_of(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.lower().removesuffix(':443' if parts.scheme == 'https' else ':80')}"


class UnregisteredAddressError(requests.RequestException):
    pass


class PlatformSession(requests.Session):
    """Calls one platform's registered addresses and no others. It follows no redirect, and never waits long."""

    def __init__(self, platform: Platform) -> None:
        super().__init__()
        self.headers["User-Agent"] = "problemgen"
        self._origins = platform.origins

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        if (origin := origin_of(request.url or "")) not in self._origins:
            raise UnregisteredAddressError(
                f"{origin} is not registered. If it is your LMS, list it under 'addresses' in {PLATFORMS_NAME}"
            )
        response = super().send(request, **options | {"timeout": _TIMEOUT, "allow_redirects": False})
        if 300 <= response.status_code < 400:
            raise requests.TooManyRedirects(f"{origin} answered with a redirect, which is not followed")
        return response
