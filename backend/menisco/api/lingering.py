"""Lets a refusal reach a client that is still sending its body (RFC 9112, 9.6).

Closing a connection with bytes unread resets it: the client loses the answer, and a proxy reports
502. So the answer goes at once, and the exchange ends when the rest has been thrown away.
"""

import anyio
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LONGEST_WAIT_S = 5


class Lingering:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        names = {name for name, _ in scope.get("headers", ())}
        unread = bool(names & {b"content-length", b"transfer-encoding"})
        refused = False

        async def receiving() -> Message:
            nonlocal unread
            message = await receive()
            unread = message.get("more_body", False)
            return message

        async def sending(message: Message) -> None:
            nonlocal refused
            if message["type"] == "http.response.start":
                refused = message["status"] >= 400
            elif refused and unread and not message.get("more_body"):
                await send({**message, "more_body": True})
                with anyio.move_on_after(LONGEST_WAIT_S):
                    while unread:
                        await receiving()
                message = {"type": "http.response.body"}
            await send(message)

        await self.app(scope, receiving, sending)
