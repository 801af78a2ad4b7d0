"""The live stream of a study."""

import time
from collections.abc import AsyncIterator
from typing import Annotated

import anyio
import msgspec
from fastapi import Header, Request, Response
from fastapi.responses import StreamingResponse

from fmeca._model.errors import FmecaError
from fmeca._server.access import AnyMember, Needs
from fmeca._server.context import Context, Shared
from fmeca._server.feeds import POLL_SECONDS
from fmeca._server.routing import LARGEST_NUMBER, Number, Routes
from fmeca._store.catalogue import Summary

routes = Routes("/studies/{study}")

# How long a check of the reader's access holds: for passing news on, and for staying connected.
_NEWS_SECONDS, _IDLE_SECONDS = 1, 10


@routes.get("/events")
def follow_events(
    access: AnyMember,
    context: Shared,
    request: Request,
    after: Number = None,
    last_event_id: Annotated[int | None, Header(ge=0, le=LARGEST_NUMBER)] = None,
) -> Response:
    """Server-sent events, one for each version above `after`: {version, kind, author, key}.

    Without `after` it starts from now. It ends when the caller's access does.
    """
    start = next(
        each for each in (last_event_id, after, access.summary.version) if each is not None
    )
    messages = _messages(request, context, access.summary, min(start, access.summary.version))
    return StreamingResponse(
        messages, media_type="text/event-stream", headers={"X-Accel-Buffering": "no"}
    )


async def _messages(
    request: Request, context: Context, study: Summary, version: int
) -> AsyncIterator[bytes]:
    feed, checked = context.feeds.follow(study.id, study.version), time.monotonic()
    yield b"retry: 1000\n\n"
    try:
        while not context.closing.is_set():
            notices = await feed.after(version)
            may_be_barred = any(each.kind in ("members", "deleted") for each in notices)
            holds = _NEWS_SECONDS if notices else _IDLE_SECONDS
            if may_be_barred or time.monotonic() - checked >= holds:
                await anyio.to_thread.run_sync(Needs("viewer"), study.id, request, context)
                checked = time.monotonic()
                # Proxies close a connection that stays silent.
                yield b":\n\n"
            if notices:
                version = notices[-1].version
                yield b"".join(
                    b"id: %d\ndata: %s\n\n" % (each.version, msgspec.json.encode(each))
                    for each in notices
                )
            await anyio.sleep(POLL_SECONDS)
    except FmecaError:
        # The client connects again, and is then told why it cannot.
        return
