"""The laboratory's identity provider, and which account each identity there belongs to.

An identity is its issuer with its subject. So an admin who names another provider, where he may
call himself anything, is nobody's linked identity.
"""

from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.errors import Conflict, NotFound, Refusal
from menisco.core.sealing import seal, unseal
from menisco.records.accounts.access_schemas import ProviderIn
from menisco.records.accounts.models import IdentityProvider, User
from menisco.records.accounts.openid import Registration
from menisco.records.audit.chain import explain
from menisco.records.laboratory import address

RETURN_PATH = "/sign-in/provider"


def stored(db: Db) -> IdentityProvider | None:
    return db.exec(select(IdentityProvider)).first()


def required(db: Db) -> IdentityProvider:
    if (provider := stored(db)) is None:
        raise NotFound("provider-none")
    return provider


def registration(db: Db, provider: IdentityProvider) -> Registration:
    sealed = provider.sealed_client_secret
    secret = unseal(db.settings, sealed).decode() if sealed else None
    return Registration(provider.client_id, secret, address.link(db, RETURN_PATH))


def save(db: Db, given: ProviderIn, issuer: str) -> IdentityProvider:
    """`issuer` is as the provider itself spells it."""
    provider = stored(db)
    values = given.columns(exclude={"issuer", "client_secret"})
    values["provider_issuer"] = issuer
    if given.client_secret:
        values["sealed_client_secret"] = seal(db.settings, given.client_secret.encode())
    elif provider and provider.sealed_client_secret and not _same_client(provider, issuer, given):
        # The stored secret must not be handed to another server.
        raise Refusal("provider-secret-again", "client_secret")
    return db.save(provider.sqlmodel_update(values) if provider else IdentityProvider(**values))


def _same_client(provider: IdentityProvider, issuer: str, given: ProviderIn) -> bool:
    return (provider.provider_issuer, provider.client_id) == (issuer, given.client_id)


def is_linked(db: Db, user: User) -> bool:
    provider = stored(db) if user.provider_issuer else None
    return provider is not None and provider.provider_issuer == user.provider_issuer


def account_of(db: Db, issuer: str, subject: str) -> User | None:
    return db.exec(select(User).filter_by(provider_issuer=issuer, provider_subject=subject)).first()


def account_with_address(db: Db, issuer: str, email: str) -> User | None:
    """The only active account with this address, if it has no identity at this provider yet."""
    users = db.exec(select(User).filter_by(archived=False).where(col(User.email).is_not(None)))
    found = [user for user in users if (user.email or "").lower() == email.lower()]
    return found[0] if len(found) == 1 and found[0].provider_issuer != issuer else None


def link(db: Db, user: User, issuer: str, subject: str) -> User:
    if (other := account_of(db, issuer, subject)) and other.id != user.id:
        raise Conflict("identity-taken")
    explain(user, "link-identity")
    user.provider_issuer, user.provider_subject = issuer, subject
    return db.save(user)


def unlink(db: Db, user: User) -> User:
    if user.provider_issuer:
        explain(user, "unlink-identity")
        user.provider_issuer = user.provider_subject = None
    return db.save(user)
