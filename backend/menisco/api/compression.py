"""What is sent compressed: the browser app's files, and a few lists that hold no secret.

The length of a compressed answer can betray a secret that it holds beside text chosen by someone
else (the BREACH attack), so every other answer is sent as it is.
"""

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.middleware.gzip import GZipMiddleware
from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

# The smallest first. Browsers accept Brotli only over HTTPS or from localhost.
SUFFIXES = {"br": ".br", "gzip": ".gz"}
# A file's name holds a hash of its content.
FOREVER = "public, max-age=31536000, immutable"
# No token, link, verification code or customer's record is in these answers.
LISTS = ("/openapi.json", "/vocabulary", "/standards", "/procedures", "/scope")


def accepted(scope: Scope) -> list[str]:
    """Those of our encodings that Accept-Encoding names and does not refuse (RFC 9110, 12.5.3)."""
    header = Headers(scope=scope).get("accept-encoding", "")
    parts = (part.partition(";q=") for part in header.lower().replace(" ", "").split(","))
    named = {name for name, given, weight in parts if not given or weight.strip("0.")}
    return [encoding for encoding in SUFFIXES if encoding in named]


class Assets(StaticFiles):
    """Scripts and styles, which the build has already compressed."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        for encoding in accepted(scope):
            try:
                # The media type is still that of the name without this suffix.
                response = await super().get_response(path + SUFFIXES[encoding], scope)
            except HTTPException:
                continue
            response.headers["Content-Encoding"] = encoding
            break
        else:
            response = await super().get_response(path, scope)
        response.headers["Vary"] = "Accept-Encoding"
        response.headers["Cache-Control"] = FOREVER
        return response


class CompressedLists:
    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self.app, self.compressing = app, GZipMiddleware(app, compresslevel=4)
        self.paths = {prefix + path for path in LISTS}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        chosen = (
            scope.get("method") == "GET"
            and scope["path"] in self.paths
            and "gzip" in accepted(scope)
        )
        await (self.compressing if chosen else self.app)(scope, receive, send)
