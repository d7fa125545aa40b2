"""The page of the manual that explains each screen."""

from __future__ import annotations

from django.urls import ResolverMatch, reverse

# By route name, or else by the route's app. Each value is a page of docs/, and perhaps one of its headings.
HELP = {
    "accounts": "accounts#administration",
    "accounts:setup": "accounts#the-first-account",
    "accounts:profile": "accounts",
    "accounts:sign_in": "accounts#passwords",
    "accounts:forgot_password": "accounts#passwords",
    "accounts:set_password": "accounts#passwords",
    "accounts:change_password": "accounts#passwords",
    "calculations": "submittals#versions",
    "calculations:list": "submittals#the-projects-page",
    "calculations:latest": "submittals#checking-and-issuing",
    "catalogues": "catalogues",
    "catalogues:add": "catalogues#the-firms-own-sections",
    "catalogues:change": "catalogues#the-firms-own-sections",
    "catalogues:bolts": "catalogues#grades",
    "catalogues:steels": "catalogues#grades",
    "designer": "design",
    "editor": "first-calculation",
    "jobs": "submittals#packages",
    "projects": "accounts#projects",
    "projects:join": "accounts#working-together",
    "projects:people": "accounts#working-together",
    "schedules": "imports#the-schedule",
    "schedules:list": "imports",
    "schedules:import": "imports#what-is-read",
    "schedules:preview": "imports#load-cases",
    "schedules:design": "imports#buckling",
    "schedules:drawing": "imports#the-drawing",
    "schedules:materials": "imports#weight-and-the-bill-of-materials",
    "schedules:groups": "imports#groups",
    "schedules:group": "imports#groups",
    "schedules:import_again": "imports#importing-again",
    "schedules:imports": "imports#importing-again",
    "schedules:package": "imports#packages-and-exports",
    "schedules:import_sections": "catalogues#the-firms-own-sections",
    "submittals": "submittals#checking-and-issuing",
    "submittals:reviews": "submittals#review",
    "submittals:appendices": "submittals#design-basis-and-appendices",
    "submittals:packages": "submittals#packages",
    "submittals:new_package": "submittals#packages",
    "submittals:package": "submittals#packages",
    "transfers": "submittals#the-project-file",
    "transfers:upload": "submittals#uploading",
}


def help_url(route: ResolverMatch | None) -> str:
    """The contents page, for a screen that has no page of its own."""
    topic = route and (HELP.get(route.view_name) or HELP.get(route.app_name))
    if not topic:
        return reverse("manual:contents")
    page, mark, anchor = topic.partition("#")
    return reverse("manual:page", args=[page]) + mark + anchor
