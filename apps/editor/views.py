"""One URL opens, updates and saves the editor, with or without JavaScript."""

from __future__ import annotations

import json
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from apps.accounts.people import signed_in
from apps.calculations import saving
from apps.calculations.copies import create_copy
from apps.calculations.json_files import read_document
from apps.calculations.models import Calculation
from apps.calculations.views.lookups import calculation_for, whole_number
from apps.catalogues import lookup
from apps.editor import display
from apps.editor.draft import HIDDEN_FIELDS, Draft
from apps.editor.example_project import add_example_project
from apps.editor.form.state import MAX_NAME_LENGTH
from apps.editor.interrupted_forms import keeps_interrupted_form, take_interrupted_form
from apps.editor.outcome import outcome_of
from apps.engine.calcfile import parse
from apps.engine.errors import InputError
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS
from apps.projects.access import Role, project_for

Context = dict[str, Any]


@keeps_interrupted_form
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, project_id: int) -> HttpResponse:
    return _editor(request, Draft(project_for(request, project_id, Role.EDITOR), signed_in(request), None))


@keeps_interrupted_form
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, project_id: int, calculation_id: int) -> HttpResponse:
    posting = request.method == "POST"
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR if posting else Role.VIEWER)
    if calculation.archived and posting:
        raise PermissionDenied("This calculation is archived. Restore it from the project's list to change it.")
    if calculation.archived or not calculation.project.can_edit:
        return redirect("calculations:latest", project_id, calculation_id)
    return _editor(request, Draft(calculation.project, signed_in(request), calculation))


@require_GET
def section_search(request: HttpRequest) -> HttpResponse:
    """Suggest sections of the current shape or, if none matches, of any shape."""
    typed, standard = request.GET.get("typed", "")[:MAX_NAME_LENGTH], request.GET.get("standard")
    own_shape = lookup.suggest(typed, standard, request.GET.getlist("shape") or None)
    sections = own_shape or ([] if "only" in request.GET else lookup.suggest(typed, standard))
    found = [(each.name, f"{show(each.mass, 3)} {UNITS[each.units].mass}") for each in sections]
    return render(request, "editor/sections.html", {"found": found})


@require_POST
def example(request: HttpRequest) -> HttpResponse:
    return redirect(add_example_project(signed_in(request)))


def _editor(request: HttpRequest, draft: Draft) -> HttpResponse:
    if request.method != "POST":
        if form := take_interrupted_form(request):
            draft.receive(form)
            messages.warning(request, "You were signed out. Your inputs have been restored, but are not saved yet.")
            return _page(request, draft, {"based_on": form["based_on"]})
        draft.open()
        return _page(request, draft)
    if "calc" in request.POST:
        return _open_posted(request, draft)
    draft.receive(request.POST)
    if "save" in request.POST:
        return _save(request, draft)
    if "HX-Request" in request.headers:
        context = _record(request, draft) | _result(draft) | {"update": _update(draft)}
        return render(request, "editor/update.html", context)
    return _page(request, draft)


def _open_posted(request: HttpRequest, draft: Draft) -> HttpResponse:
    sizing = request.POST.get("sizing")
    try:
        calc = parse(read_document(request.POST.get("calc", "").encode()))
        draft.open(calc, read_document(sizing.encode()) if sizing else None)
    except InputError as refusal:
        messages.error(request, f"That calculation cannot be opened. {refusal}")
        return redirect(draft.project)
    # Inputs that return from the designer are still based on the version that was being edited.
    return _page(request, draft, {"based_on": request.GET.get("based_on") or _version(draft.calculation)})


def _save(request: HttpRequest, draft: Draft) -> HttpResponse:
    live = "HX-Request" in request.headers
    try:
        saved = _store(request, draft)
        problem: Context = {"refused": saved is None}
    except saving.Conflict as conflict:
        saved, problem = None, {"conflict": conflict.latest}
    if saved and not live:
        messages.success(request, "Saved.")
        return redirect(saved)
    if not live:
        return _page(request, draft, problem)
    record = {"calculation": saved, "based_on": saved.version} if saved else problem
    return render(request, "editor/saved.html", _record(request, draft) | record | {"saved": saved})


def _store(request: HttpRequest, draft: Draft) -> Calculation | None:
    """Save nothing if the form has an error, or has automatic changes that the user has not seen."""
    calc, calculation, action = draft.reading.calc, draft.calculation, request.POST.get("save", "")
    if calc is None or draft.adapted.remarks or draft.adapted.changes:
        return None
    if calculation is None:
        calculation = saving.create(draft.project, draft.user, calc, draft.kept, sizing=draft.sizing)
    elif action == "copy":
        prepared = saving.prepare(calc, draft.kept, sizing=draft.sizing)
        calculation = create_copy(draft.revision or calculation.current, draft.user, prepared)
    elif draft.is_changed:
        # After a conflict, the button holds the number of the newer version to save over.
        based_on = whole_number(action) or whole_number(request.POST.get("based_on", "")) or 0
        saving.save(calculation, draft.user, calc, based_on, sizing=draft.sizing)
    return calculation


def _page(request: HttpRequest, draft: Draft, more: Context | None = None) -> HttpResponse:
    state, context = draft.state, _record(request, draft) | _result(draft)
    if context["sheet"] is None:
        context["calc_json"] = request.POST.get("last_good", "")
        context["sheet"] = draft.earlier_sheet(context["calc_json"])
    context["groups"] = display.page_groups(state, draft.reading.errors)
    context["memory"] = {name: state[name] for name in HIDDEN_FIELDS} | {"designed": draft.designed}
    return render(request, "editor/editor.html", context | (more or {}))


def _record(request: HttpRequest, draft: Draft) -> Context:
    based_on = request.POST.get("based_on", "") if request.method == "POST" else _version(draft.calculation)
    return {"project": draft.project, "calculation": draft.calculation, "based_on": based_on}


def _version(calculation: Calculation | None) -> int:
    return calculation.version if calculation else 0


def _result(draft: Draft) -> Context:
    report, adapted = draft.reading.report, draft.adapted
    context: Context = {
        "report": report,
        "sheet": draft.sheet(),
        "errors": [(name, display.label_of(name, draft.state), it) for name, it in draft.reading.errors.items()],
        "adapted": adapted,
        "undo": json.dumps(adapted.undo) if adapted.undo else "",
        "changed": draft.is_changed,
    }
    if report:
        context["calc_json"] = json.dumps(report.tie.calc.as_json())
        context["outcome"] = outcome_of(report, draft.state)
        context["concerns"] = draft.concerns
    return context


def _update(draft: Draft) -> str:
    """The changes that the page's JavaScript must apply to the form."""
    values = {name: text for name, text in draft.state.typed.items() if text != draft.sent.get(name, "")}
    looks = display.field_states(draft.state, draft.reading.errors)
    return json.dumps({"looks": looks, "values": values, "changed": draft.is_changed})
