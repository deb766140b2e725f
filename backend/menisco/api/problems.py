"""Errors as RFC 9457 problem documents, in the caller's language."""

import logging
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from sqlalchemy.exc import SQLAlchemyError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from menisco.core import failures
from menisco.core.errors import Refusal, from_validation
from menisco.core.i18n import Language, match_language

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"


class ProblemCause(BaseModel):
    code: str
    field: str | None
    message: str


class Problem(BaseModel):
    type: str
    title: str
    status: int
    code: str
    detail: str
    errors: list[ProblemCause]


PROBLEM_RESPONSES: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": Problem, "description": f"Refused, with the cause ({MEDIA_TYPE})"}
}


def language_of(request: Request) -> Language:
    """`Accept-Language`, else the account's language, else English."""
    fallback: Language = getattr(request.state, "language", "en")
    return match_language(request.headers.get("accept-language")) or fallback


def causes_of(refusal: Refusal, language: Language) -> list[ProblemCause]:
    return [
        ProblemCause(code=cause.code, field=cause.field, message=cause.message(language))
        for cause in refusal.causes
    ]


def respond(request: Request, refusal: Refusal) -> Response:
    language = language_of(request)
    request.state.refusal = refusal.code
    problem = Problem(
        type=f"urn:menisco:problem:{refusal.code}",
        title=HTTPStatus(refusal.status).phrase,
        status=refusal.status,
        code=refusal.code,
        detail=refusal.describe(language),
        errors=causes_of(refusal, language),
    )
    headers = {"Content-Language": language, **refusal.headers}
    if refusal.status == HTTPStatus.UNAUTHORIZED:
        headers["WWW-Authenticate"] = "Bearer"
    return Response(problem.model_dump_json(), refusal.status, headers, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(Refusal)
    async def refused(request: Request, refusal: Refusal) -> Response:
        return respond(request, refusal)

    @app.exception_handler(RequestValidationError)
    async def not_valid(request: Request, error: RequestValidationError) -> Response:
        return respond(request, from_validation(error.errors(), skip=1))

    @app.exception_handler(HTTPException)
    async def no_route(request: Request, error: HTTPException) -> Response:
        codes = {404: "route-not-found", 405: "method-not-allowed"}
        refusal = Refusal(codes.get(error.status_code, "request-not-understood"))
        refusal.status, refusal.headers = error.status_code, dict(error.headers or {})
        return respond(request, refusal)

    @app.exception_handler(ClientDisconnect)
    async def caller_left(request: Request, _error: ClientDisconnect) -> Response:
        return respond(request, Refusal("request-not-understood"))

    @app.exception_handler(SQLAlchemyError)
    @app.exception_handler(OSError)
    @app.exception_handler(OverflowError)
    async def storage_failed(request: Request, error: Exception) -> Response:
        refusal = failures.refusal_for(error)
        if refusal is None:
            raise error
        if refusal.status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            log.error("%s: %s", refusal.code, failures.reason(error))
        return respond(request, refusal)

    @app.exception_handler(Exception)
    async def failed(request: Request, _error: Exception) -> Response:
        refusal = Refusal("internal-error")
        refusal.status = 500
        return respond(request, refusal)
