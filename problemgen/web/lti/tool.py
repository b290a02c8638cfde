"""The tool's own key, and each platform as the LTI library wants it described."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from jwcrypto.jwk import JWK
from pylti1p3.registration import Registration
from pylti1p3.tool_config.dict import ToolConfDict

from problemgen.web.database import Database
from problemgen.web.lti.platforms import Platform


def key_set(database: Database) -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(_public_half(_private_key(database)))]}


def configuration(platform: Platform) -> ToolConfDict:
    described: Any = {
        "client_id": platform.client_id,
        "auth_login_url": platform.login_url,
        "auth_token_url": platform.token_url,
        "auth_audience": platform.audience,
        "key_set_url": platform.keys_url,
        "deployment_ids": platform.deployments,
    }
    return ToolConfDict({platform.issuer: [described]})


def signing_registration(platform: Platform, database: Database) -> Registration:
    key = _private_key(database)
    registration: Registration = configuration(platform).find_registration_by_params(
        platform.issuer, platform.client_id
    )
    return registration.set_tool_private_key(key).set_tool_public_key(_public_half(key))


def _private_key(database: Database) -> str:
    return database.secret("lti key", lambda: JWK.generate(kty="RSA", size=2048).export_to_pem(True, None).decode())


@lru_cache(maxsize=1)
def _public_half(private_key: str) -> str:
    return str(JWK.from_pem(private_key.encode()).export_to_pem().decode())
