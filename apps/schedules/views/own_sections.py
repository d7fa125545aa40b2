"""A table of the firm's own sections, through the same reader as forces."""

from __future__ import annotations

from itertools import islice

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from apps.accounts.people import signed_in
from apps.catalogues.own import Outcome, add_sections
from apps.catalogues.own.table import MOST_ROWS
from apps.engine.errors import InputError
from apps.forces import forces
from apps.forces.records import File, Row
from apps.schedules.forms import TableForm


@require_http_methods(["GET", "HEAD", "POST"])
def import_sections(request: HttpRequest) -> HttpResponse:
    form = TableForm(request.POST, request.FILES) if request.method == "POST" else TableForm()
    form.fields["uploads"].widget.attrs["multiple"] = False
    outcome = _outcome(form.cleaned_data["files"], signed_in(request)) if form.is_valid() else None
    form = TableForm() if outcome and outcome.stored else form
    return render(request, "schedules/import_sections.html", {"form": form, "outcome": outcome, "tab": "own"})


def _outcome(files: list[File], user: User) -> Outcome:
    if len(files) > 1:
        return Outcome(fault="Give one table at a time.")
    try:
        with forces.sheets(files[0]) as sheets:
            grids: list[list[Row]] = [[row for _, row in islice(sheet.rows, MOST_ROWS + 1)] for sheet in sheets]
    except InputError as error:
        return Outcome(fault=error.message)
    tables = [grid for grid in grids if add_sections(grid, user, store=False).rows] if len(grids) > 1 else grids
    if len(tables) > 1:
        return Outcome(fault="More than one sheet has sections. Put them on one sheet, or paste each in turn.")
    return add_sections((tables or grids or [[]])[0], user)
