"""Refusing every request that does not come from the page itself.

The token keeps out other users and other sites. Checking ``Host`` keeps out a site whose name has
been pointed at this machine, and checking ``Origin`` one that has learnt the token.
"""

import secrets

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Guard:
    def __init__(self, app: ASGIApp, host: str, token: str) -> None:
        self._app, self._host, self._prefix = app, host, f"/{token}/".encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers, start = Headers(scope=scope), scope["raw_path"][: len(self._prefix)]
        is_welcome = (
            secrets.compare_digest(start, self._prefix)
            and headers.getlist("host") == [self._host]
            and headers.getlist("origin") in ([], [f"http://{self._host}"])
        )
        refusal = PlainTextResponse("Use the address that upse explore printed.", 403)
        await (self._app if is_welcome else refusal)(scope, receive, send)
