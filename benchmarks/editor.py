"""Times the language server from an edit until the edit's finding is published."""

import asyncio
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from benchmarks.editing import FAULT_CODE, Edit
from benchmarks.measuring import BenchmarkError

_GIVE_UP_SECONDS = 900


async def time_edits(root: Path, edits: Sequence[Edit]) -> list[float]:
    client = LanguageClient("benchmarks", "1")
    published: asyncio.Queue[types.PublishDiagnosticsParams] = asyncio.Queue()

    @client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    def receive(params: types.PublishDiagnosticsParams) -> None:
        published.put_nowait(params)

    async def diagnostics(uri: str, version: int) -> Sequence[types.Diagnostic]:
        async with asyncio.timeout(_GIVE_UP_SECONDS):
            while True:
                params = await published.get()
                if (params.uri, params.version) == (uri, version):
                    return params.diagnostics

    async def change(uri: str, version: int, source: bytes) -> Sequence[types.Diagnostic]:
        document = types.VersionedTextDocumentIdentifier(version, uri)
        changes = [types.TextDocumentContentChangeWholeDocument(source.decode())]
        client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))
        return await diagnostics(uri, version)

    await client.start_io(sys.executable, "-m", "qualpy", "lsp", cwd=root)
    seconds, version = [], 0
    try:
        await client.initialize_async(
            types.InitializeParams(types.ClientCapabilities(), root_uri=root.as_uri())
        )
        client.initialized(types.InitializedParams())
        for edit in edits:
            uri = edit.path.as_uri()
            item = types.TextDocumentItem(uri, "python", version := version + 1, edit.before.decode())
            client.text_document_did_open(types.DidOpenTextDocumentParams(item))
            await diagnostics(uri, version)
            start = time.perf_counter()
            found = await change(uri, version := version + 1, edit.after)
            seconds.append(time.perf_counter() - start)
            if not any((each.range.start.line + 1, each.code) == (edit.line, FAULT_CODE) for each in found):
                raise BenchmarkError(f"The language server missed the fault put at {edit.path}:{edit.line}")
            client.text_document_did_close(
                types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri))
            )
    except TimeoutError:
        raise BenchmarkError(f"The language server was silent for {_GIVE_UP_SECONDS} s") from None
    finally:
        if not client.stopped:
            await client.shutdown_async(None)
            client.exit(None)
        await client.stop()  # type: ignore[no-untyped-call]
    return seconds
