"""The Design page. GET designs from the form; POST redesigns a failing calculation from the editor."""

from __future__ import annotations

import json
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from apps.calculations.json_files import read_document
from apps.calculations.models import Calculation
from apps.calculations.plain_text import plain, quantity
from apps.calculations.sizing import sizing_record
from apps.calculations.views.lookups import calculation_for, whole_number
from apps.catalogues import lookup
from apps.designer import results
from apps.designer.forms import DesignForm
from apps.designer.lengths import doubt_about
from apps.designer.notes import notes_on
from apps.designer.preferences import PreferencesForm, has_unused_preferences, preferences_of, summary_of
from apps.designer.redesign import redesign
from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.engine.design.search import Outcome, design
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.projects.access import Role, project_for
from apps.projects.models import Project

Context = dict[str, Any]


@require_http_methods(["GET", "HEAD", "POST"])
def design_page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    return _redesign_calculation(request, project) if request.method == "POST" else _design_from_form(request, project)


@require_http_methods(["GET", "HEAD", "POST"])
def preferences_page(request: HttpRequest, project_id: int) -> HttpResponse:
    posting = request.method == "POST"
    project = project_for(request, project_id, Role.OWNER if posting else Role.VIEWER)
    form = PreferencesForm(project, request.POST if posting else None)
    if form.is_valid():
        form.save()
        messages.success(request, "The design preferences are saved.")
        return redirect("designer:preferences", project_id)
    return render(request, "designer/preferences.html", {"project": project, "tab": "settings", "form": form})


def _design_from_form(request: HttpRequest, project: Project) -> HttpResponse:
    form = DesignForm(project, request.GET or None)
    context: Context = {"project": project, "tab": "design", "form": form}
    context["preferences"] = summary_of(form.preferences, form.system)
    context["has_unused_preferences"] = has_unused_preferences(project)
    if form.is_valid():
        try:
            outcome = design(form.document(), lookup)
        except InputError as refusal:
            form.refuse(refusal)
        else:
            context["found"] = _outcome_context(outcome, with_sizing=not form.cleaned_data["plain_sheet"])
            context["doubt"] = doubt_about(outcome)
            context["limit"] = form.field_to_change(context["found"]["field"])
    context["editor_url"] = _editor_url(request, project, None)
    return render(request, "designer/design.html", context)


def _redesign_calculation(request: HttpRequest, project: Project) -> HttpResponse:
    saved = "calculation" in request.GET
    calculation = calculation_for(request, project.pk, whole_number(request.GET["calculation"]) or 0) if saved else None
    kept = calculation.kept_sections if calculation else {}
    try:
        calc = parse(read_document(request.POST.get("calc", "").encode(errors="replace")))
        report = check(calc, lookup.resolve(calc, kept))
    except InputError as refusal:
        messages.error(request, f"That calculation cannot be read. {refusal}")
        return redirect(calculation or project)
    context: Context = {
        "project": project,
        "tab": "design",
        "report": report,
        "failures": [plain(each.title) for each in report.checks.values() if each.status == "fail"],
        "original": json.dumps(calc.as_json()),
        "editor_url": _editor_url(request, project, calculation),
    }
    try:
        preferences = preferences_of(project, calc.standard, report.tie.units.system)
        found = redesign(report, kept, preferences.model_dump(exclude_defaults=True))
    except InputError as refusal:
        context["refusal"] = refusal.message
    else:
        context |= {
            "redesign": found,
            "doubt": doubt_about(found.own),
            "preferences": summary_of(preferences, report.tie.units.system),
            "own": _outcome_context(found.own.cheapest, with_sizing=True),
            "found": _outcome_context(found.family, with_sizing=True),
        }
    return render(request, "designer/redesign.html", context)


def _editor_url(request: HttpRequest, project: Project, calculation: Calculation | None) -> str:
    """The URL includes the version that was being edited, so that a colleague's later save is detected."""
    if calculation is None:
        return reverse("editor:new", args=[project.pk])
    based_on = whole_number(request.GET.get("based_on", "")) or calculation.version
    return reverse("editor:edit", args=[project.pk, calculation.pk], query={"based_on": based_on})


def _outcome_context(outcome: Outcome, *, with_sizing: bool) -> Context:
    if not outcome.designs:
        field, message = results.obstacle_of(outcome)
        return {"obstacle": message, "field": field}
    cheapest, lightest = outcome.cheapest, outcome.designs[0]
    best = cheapest.designs[0]
    others = [_row(outcome, each, best, with_sizing) for each in outcome.designs if each.calc != best.calc]
    recommended = _row(cheapest, best, best, with_sizing)
    return {
        "field": "",
        "rows": [recommended, *others],
        "recommended": recommended,
        "lightest": recommended if lightest.calc == best.calc else others[0],
        "others": others if lightest.calc == best.calc else others[1:],
        "best": best.report,
        "comparison": results.comparison_of(outcome),
        "departures": results.departures_of(outcome),
        "notes": notes_on(outcome.file, best.report),
        "reasons": results.reasons_for(cheapest, best),
        "lightest_name": lightest.report.member_name,
        "lighter": outcome.lighter_than(lightest),
        "between": [each for each in outcome.ruled_out if each.mass >= lightest.mass],
    }


def _row(outcome: Outcome, found: Design, recommended: Design, with_sizing: bool) -> Context:
    report = found.report
    return {
        "design": found,
        "report": report,
        "dimensions": results.dimensions_of(found),
        "cautions": results.cautions_of(found),
        "cost": results.relative_cost(outcome, found, recommended),
        "length": quantity(report.tie.joint_length or None, ""),
        "governing": plain(report.governing.title),
        "calc": json.dumps(found.calc),
        "sizing": json.dumps(sizing_record(outcome, found)) if with_sizing else "",
    }
