"""Renders sheets to PDF from plain data, in one or two processes. Nothing in this module touches the database."""

from __future__ import annotations

import gc
import json
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from dataclasses import dataclass
from importlib import import_module

import django

from apps.calculations.sizing import sizing_parts
from apps.engine.calcfile import Json, parse
from apps.engine.check import check
from apps.engine.geometry.section import Section
from apps.sheets.pdf import SECTIONS_FILE, SECTIONS_FORMAT, sheet_pdf
from apps.sheets.titleblock import TitleBlock

QUEUED_ORDERS = 2  # Queued for the second process, so that it has work while this one is busy.
MIN_SHARED_ORDERS = 5  # Starting the second process takes as long as about three sheets, so fewer are quicker in one.


@dataclass(frozen=True, slots=True)
class SheetOrder:
    calc: Json
    sections: dict[str, Section]
    sizing: Json | None
    title_block: TitleBlock
    summary: bool


def render(order: SheetOrder) -> bytes:
    report = check(parse(order.calc), order.sections)
    extra_parts = sizing_parts(order.sizing, report) if order.sizing else ()
    # Attach the original properties. Those in the report are converted to the file's units and adjusted for A1085.
    sections = {"format": SECTIONS_FORMAT, "sections": {name: it.as_json() for name, it in order.sections.items()}}
    attachments = {SECTIONS_FILE: json.dumps(sections, indent=2).encode()}
    return sheet_pdf(report, order.title_block, summary=order.summary, extra_parts=extra_parts, attachments=attachments)


def render_each(orders: Sequence[SheetOrder]) -> Generator[tuple[int, bytes], None, None]:
    """Yield each order's index and PDF as it is finished. If there are many, a second process shares the work."""
    if len(orders) < MIN_SHARED_ORDERS:
        yield from enumerate(map(render, orders))
        return
    waiting = deque(enumerate(orders))
    submitted: dict[Future[bytes], int] = {}
    second = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), initializer=_set_up_second_process)
    try:
        while waiting or submitted:
            while len(waiting) > 1 and len(submitted) < QUEUED_ORDERS:
                index, order = waiting.popleft()
                submitted[second.submit(_render_and_collect, order)] = index
            if waiting:
                index, order = waiting.popleft()
                yield index, render(order)
            for future in wait(submitted, 0 if waiting else None, FIRST_COMPLETED).done:
                yield submitted.pop(future), future.result()
    finally:
        second.shutdown(cancel_futures=True)


def _render_and_collect(order: SheetOrder) -> bytes:
    """Collect garbage after each sheet. Otherwise, reference cycles in the pages hold about 60 MB."""
    content = render(order)
    gc.collect()
    return content


def _set_up_second_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent process handles Ctrl+C.
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    django.setup()
    import_module("apps.sheets.printing")
    gc.freeze()  # Everything loaded so far is permanent, so garbage collection can skip it.


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
