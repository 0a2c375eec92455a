"""Turn a name and password into tokens, the way the frontend does."""

from dataclasses import dataclass

from aiohttp import ClientSession

from .connection import ApiError, Json, request


@dataclass(frozen=True)
class Login:
    """What a person types into the login page."""

    username: str
    password: str


def client_id(url: str) -> str:
    """Return the frontend's own client ID, so that a browser can use our tokens."""
    return f"{url}/"


async def create_owner(url: str, login: Login, language: str) -> Json:
    """Finish onboarding and return the owner's tokens."""
    async with ClientSession(url) as session:
        owner = {
            "client_id": client_id(url),
            "language": language,
            "name": login.username.title(),
            **vars(login),
        }
        created = await request(session, "POST", "/api/onboarding/users", json=owner)
        return await _grant(
            session, url, grant_type="authorization_code", code=created["auth_code"]
        )


async def log_in(url: str, login: Login) -> Json:
    """Return a user's tokens."""
    client = {"client_id": client_id(url)}
    start = {**client, "handler": ["homeassistant", None], "redirect_uri": f"{url}/"}
    async with ClientSession(url) as session:
        form = await request(session, "POST", "/auth/login_flow", json=start)
        path = f"/auth/login_flow/{form['flow_id']}"
        step = await request(session, "POST", path, json=client | vars(login))
        if step["type"] != "create_entry":
            raise ApiError({"code": "invalid_auth", "message": login.username})
        return await _grant(
            session, url, grant_type="authorization_code", code=step["result"]
        )


async def renew(url: str, tokens: Json) -> Json:
    """Return the tokens with a fresh access token, which lasts half an hour."""
    async with ClientSession(url) as session:
        return tokens | await _grant(
            session,
            url,
            grant_type="refresh_token",
            refresh_token=tokens["refresh_token"],
        )


async def _grant(session: ClientSession, url: str, **form: str) -> Json:
    form["client_id"] = client_id(url)
    tokens: Json = await request(session, "POST", "/auth/token", data=form)
    return tokens
