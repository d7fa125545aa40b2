"""The manual holds nothing private, and is open to a person who cannot sign in."""

from __future__ import annotations

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from apps.manual import pages
from apps.manual.search import MAX_QUERY_LENGTH, search


@login_not_required
@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()[:MAX_QUERY_LENGTH]
    context = {"contents": pages.contents(), "query": query, "found": search(query)}
    return render(request, "manual/contents.html", context)


@login_not_required
@require_safe
def page(request: HttpRequest, name: str) -> HttpResponse:
    if name not in pages.pages():
        raise Http404
    return render(request, "manual/page.html", {"contents": pages.contents(), "page": pages.pages()[name]})


@login_not_required
@require_safe
def picture(request: HttpRequest, name: str) -> FileResponse:
    if name not in pages.pictures():
        raise Http404
    return FileResponse(pages.pictures()[name].open("rb"))


@login_not_required
@require_safe
def example(request: HttpRequest, name: str) -> FileResponse:
    if name not in pages.examples():
        raise Http404
    return FileResponse(pages.examples()[name].open("rb"), as_attachment=True)
