"""Signing in through an OpenID Connect provider, and its settings."""

from fastapi import Request, Response

from menisco.api import routing
from menisco.api.params import ClientAddress, IfMatch, Tx
from menisco.core.errors import Conflict
from menisco.records.accounts import (
    cookies,
    openid,
    provider,
    provider_visits,
    service,
    sign_ins,
    tokens,
    views,
)
from menisco.records.accounts.access_schemas import (
    PasswordProof,
    ProviderIn,
    ProviderOut,
    ProviderOutcome,
    ProviderReturn,
    ProviderSettings,
    ProviderStart,
    ProviderVisit,
)
from menisco.records.accounts.guards import CanAdminister, CanOversee, CanView
from menisco.records.accounts.models import IdentityProvider
from menisco.records.laboratory import address as public_address

router = routing.router("", "sign-in")


@router.get("/identity-provider")
def get_identity_provider(db: Tx, _: CanOversee) -> ProviderSettings:
    stored = provider.stored(db)
    return ProviderSettings(
        provider=_show(stored) if stored else None,
        redirect_uri=public_address.link(db, provider.RETURN_PATH),
    )


@router.put("/identity-provider")
@routing.read_only
def set_identity_provider(
    db: Tx, caller: CanAdminister, given: ProviderIn, if_match: IfMatch
) -> ProviderOut:
    """The provider is asked for its configuration first, so a wrong address is refused."""
    token_id = caller.token.id
    db.rollback()
    issuer = openid.discover(given.issuer).issuer
    with sign_ins.writing_as(db, token_id) as (writing, _):
        if stored := provider.stored(writing):
            if_match.require(stored)
        return _show(provider.save(writing, given, issuer))


@router.delete("/identity-provider", status_code=204)
def remove_identity_provider(db: Tx, _: CanAdminister) -> None:
    """Identities stay linked, and work again if the same provider is set again."""
    if stored := provider.stored(db):
        db.delete(stored)


@router.post("/auth/provider/start")
@routing.read_only
def start_provider_sign_in(
    db: Tx, given: ProviderStart, address: ClientAddress, request: Request, response: Response
) -> ProviderVisit:
    browser = cookies.mark_browser(db, request, response)
    return ProviderVisit(url=provider_visits.begin(db, browser, address, given.next))


@router.post("/auth/provider/finish")
@routing.read_only
def finish_provider_visit(
    db: Tx, given: ProviderReturn, address: ClientAddress, request: Request, response: Response
) -> ProviderOutcome:
    """With what the provider sent the browser back with. Sets the cookie of a sign-in."""
    client = sign_ins.Client(address, request.headers.get("user-agent", ""))
    outcome = provider_visits.finish(db, request.cookies.get(cookies.VISIT, ""), given, client)
    if outcome.signed_in is None:
        return ProviderOutcome(me=None, next=outcome.next)
    user, secret = outcome.signed_in
    cookies.set_sign_in(db, request, response, secret)
    return ProviderOutcome(me=views.me(db, user, tokens.csrf_token(secret)), next=outcome.next)


@router.post("/auth/identity/link")
@routing.read_only
def start_linking_identity(
    db: Tx,
    caller: CanView,
    given: PasswordProof,
    address: ClientAddress,
    request: Request,
    response: Response,
) -> ProviderVisit:
    """Whoever then signs in at the provider is linked to the caller's account."""
    service.require_password(db, caller.user, given.password, address)
    browser = cookies.mark_browser(db, request, response)
    url = provider_visits.begin(db, browser, address, "/account", caller.token.id)
    return ProviderVisit(url=url)


@router.delete("/auth/identity", status_code=204)
def unlink_own_identity(db: Tx, caller: CanView) -> None:
    if not caller.user.has_password:
        raise Conflict("identity-only-way-in")
    provider.unlink(db, caller.user)


def _show(stored: IdentityProvider) -> ProviderOut:
    return ProviderOut.of(stored, issuer=stored.provider_issuer)
