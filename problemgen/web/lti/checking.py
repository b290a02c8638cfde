"""The LTI library's login and launch, with what it leaves out: a nonce works once, and a token must expire."""

from __future__ import annotations

import time
from collections.abc import Mapping
from typing import Any

import jwt
from flask import Response
from pylti1p3.contrib.flask.message_launch import FlaskMessageLaunch
from pylti1p3.contrib.flask.oidc_login import FlaskOIDCLogin
from pylti1p3.contrib.flask.request import FlaskRequest
from pylti1p3.exception import LtiException, LtiInvalidNonceException
from pylti1p3.registration import TKeySet
from pylti1p3.session import SessionService

from problemgen.tables.cells import quoted, shortened
from problemgen.web.database import Database
from problemgen.web.lti.platforms import PLATFORMS_NAME, Platform, PlatformSession, find_platform
from problemgen.web.lti.tool import configuration
from problemgen.web.site import Site

_LOGIN_SECONDS = 600
_KEY_SET_SECONDS = 600
_USED = "it has been used already, or is too old"

# The library's Flask classes have no annotations.
_Request: Any = FlaskRequest
_Login: Any = FlaskOIDCLogin

_key_sets: dict[str, tuple[float, TKeySet]] = {}


class RefusedError(Exception):
    """Its text completes "The launch was refused: "."""


def begin_login(site: Site, asked: Mapping[str, str]) -> Response:
    """The redirect to the platform, with a cookie that ties the launch to this browser."""
    issuer, client_id = asked.get("iss", ""), asked.get("client_id")
    fitting = [each for each in site.platforms if each.issuer == issuer and client_id in (None, "", each.client_id)]
    if len(fitting) != 1:
        raise RefusedError(_unregistered(issuer, client_id))
    if not asked.get("login_hint"):
        raise RefusedError("the LMS did not say who is signing in")
    request = _request(site, asked)
    login = _Login(request, configuration(fitting[0]), session_service=_Nonces(request, site.database))
    response: Response = login.redirect(f"{site.url}/lti/launch")
    return response


def checked_launch(site: Site, posted: Mapping[str, str]) -> tuple[Platform, dict[str, Any]]:
    try:
        claims = jwt.decode(posted.get("id_token", ""), options={"verify_signature": False})
        platform = _sender(site, claims)
        request = _request(site, posted)
        with PlatformSession(platform) as session:
            nonces = _Nonces(request, site.database)
            launch = _Launch(request, configuration(platform), session_service=nonces, requests_session=session)
            # The audience is checked above. An LMS whose clock is a second ahead must not be refused.
            launch.set_jwt_verify_options({"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]})
            launch.validate()
    except LtiInvalidNonceException:
        raise RefusedError(_USED) from None
    except LtiException as error:
        if str(error) == "State not found":
            raise RefusedError("it did not start in this browser, or the browser blocks cookies") from None
        raise RefusedError(shortened(str(error), 200).rstrip(".")) from None
    except (jwt.PyJWTError, AttributeError, LookupError, TypeError, ValueError):  # a claim of the wrong type
        raise RefusedError("it does not hold a well-formed token") from None
    if not site.database.change("DELETE FROM nonces WHERE nonce = ?", claims["nonce"]):
        raise RefusedError(_USED)
    return platform, claims


def _sender(site: Site, claims: Mapping[str, Any]) -> Platform:
    audiences = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    platform = find_platform(site.platforms, claims["iss"], audiences[0])
    if platform is None:
        raise RefusedError(_unregistered(claims["iss"], audiences[0]))
    if claims.get("azp", audiences[0] if len(audiences) == 1 else None) != platform.client_id:
        raise RefusedError("it was meant for another tool")
    return platform


def _unregistered(issuer: object, client_id: object) -> str:
    return f"{PLATFORMS_NAME} has no platform with issuer {quoted(str(issuer))} and client_id {quoted(str(client_id))}"


def _request(site: Site, values: Mapping[str, str]) -> Any:
    return _Request(session={}, request_data=dict(values), request_is_secure=site.url.startswith("https:"))


class _Nonces(SessionService):
    """Nonces go in the database. All else that the library would remember is dropped with the request."""

    def __init__(self, request: Any, database: Database) -> None:
        super().__init__(request)
        self._database = database

    def save_nonce(self, nonce: str) -> None:
        with self._database.transaction():
            self._database.change("DELETE FROM nonces WHERE expires < ?", time.time())
            self._database.change("INSERT INTO nonces VALUES (?, ?)", nonce, time.time() + _LOGIN_SECONDS)

    def check_nonce(self, nonce: str) -> bool:
        found = self._database.rows("SELECT 1 FROM nonces WHERE nonce = ? AND expires > ?", str(nonce), time.time())
        return bool(found)


class _Launch(FlaskMessageLaunch):
    def fetch_public_key(self, key_set_url: str) -> TKeySet:
        """Once for a whole class, and again if the platform has a new key."""
        fetched, keys = _key_sets.get(key_set_url, (0.0, TKeySet(keys=[])))
        known = self._jwt["header"].get("kid") in [key.get("kid") for key in keys["keys"]]
        if not known or time.time() > fetched + _KEY_SET_SECONDS:
            keys = TKeySet(keys=[dict(key) for key in super().fetch_public_key(key_set_url)["keys"]])  # type: ignore[misc]
            _key_sets[key_set_url] = time.time(), keys
        return keys
