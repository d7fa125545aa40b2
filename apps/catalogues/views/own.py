"""Adding, changing and removing the firm's own sections."""

from __future__ import annotations

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.catalogues.families import OWN, SHAPE_NAMES
from apps.catalogues.models import CatalogueSection
from apps.catalogues.own import may_change
from apps.catalogues.own.form import NAME_TAKEN, SectionForm
from apps.catalogues.views.users import signed_in

TEMPLATE = """\
Name,Shape,Units,Depth,Width,Thickness,Flange thickness,Nominal wall,Root radius,Toe radius,Flange taper,Area,Mass,\
rx,ry,r min,x bar,y bar,Source
Example angle,angle,mm,120,80,8,,,11,5.5,,1550,12.2,,,,,,
Example channel,channel,mm,200,90,7,14,,12,,,,,,,,,,
Example tube,round hollow,in,5.25,,0.233,,0.25,,,,,,,,,,,
"""
CHANGED_MEANWHILE = (
    "Someone changed this section after you opened it. Check it in another tab. Saving again will replace it."
)


@require_http_methods(["GET", "HEAD", "POST"])
def add(request: HttpRequest) -> HttpResponse:
    shape = next((shape for shape in SHAPE_NAMES if shape == request.GET.get("shape")), next(iter(SHAPE_NAMES)))
    form = SectionForm(shape, request.POST if request.method == "POST" else None)
    if form.is_valid() and _try_save(form, row := form.row(signed_in(request))):
        messages.success(request, f"{row.name} was added to the catalogues. Everyone can now use it.")
        return redirect(row)
    return render(request, "catalogues/own_form.html", {"form": form, "shapes": SHAPE_NAMES})


@require_http_methods(["GET", "HEAD", "POST"])
def change(request: HttpRequest, section_id: int) -> HttpResponse:
    row = _editable_section(request, section_id)
    form = SectionForm(row.section.shape, request.POST if request.method == "POST" else None, row.entered)
    if form.is_valid():
        with transaction.atomic():
            latest = get_object_or_404(CatalogueSection.objects.select_for_update(), pk=row.pk)
            if request.POST.get("based_on") != str(latest.stamp):
                form.add_error(None, CHANGED_MEANWHILE)
            elif _try_save(form, form.row(signed_in(request), latest)):
                messages.success(request, "Saved. Calculations that are already saved keep the properties they used.")
                return redirect(latest)
    based_on = row.stamp if form.non_field_errors() or not form.is_bound else request.POST.get("based_on", "")
    return render(request, "catalogues/own_form.html", {"form": form, "row": row, "based_on": based_on})


@require_POST
def remove(request: HttpRequest, section_id: int) -> HttpResponse:
    row = _editable_section(request, section_id)
    row.delete()
    messages.success(request, f"{row.name} was removed. Saved calculations keep their own copy of it.")
    return redirect(f"{reverse('catalogues:sections')}?catalogue={OWN}")


@require_safe
def template(request: HttpRequest) -> HttpResponse:
    headers = {"Content-Disposition": 'attachment; filename="tiesheet-sections.csv"'}
    return HttpResponse(TEMPLATE, content_type="text/csv; charset=utf-8", headers=headers)


def _editable_section(request: HttpRequest, section_id: int) -> CatalogueSection:
    row = get_object_or_404(CatalogueSection, pk=section_id, own=True)
    if not may_change(signed_in(request), row):
        raise PermissionDenied("Only the person who added a section, or an administrator, can change or remove it.")
    return row


def _try_save(form: SectionForm, row: CatalogueSection) -> bool:
    try:
        with transaction.atomic():
            row.save()
    except IntegrityError:
        form.add_error("name", NAME_TAKEN.format(name=row.name))
        return False
    return True
