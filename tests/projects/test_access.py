"""Who gets in: first for every route that the app has, then for this app's views one by one."""

import re
import uuid

import pytest
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import UUIDConverter
from django.urls.resolvers import RoutePattern

from apps.accounts import logos
from apps.projects import sharing
from apps.projects.models import Project, Role
from tests.accounts.pictures import picture

PUBLIC = {
    "manual:contents",
    "manual:example",
    "manual:page",
    "manual:picture",
    "accounts:setup",
    "accounts:sign_in",
    "accounts:forgot_password",
    "accounts:set_password",
    "projects:join",
}


def routes(patterns=None, namespace="", prefix="", parameters=None):
    """Every route's name, pattern and parameters."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        assert isinstance(entry.pattern, RoutePattern), "only path() routes can be walked"
        route, known = prefix + str(entry.pattern), (parameters or {}) | entry.pattern.converters
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, entry.namespace or namespace, route, known)
        else:
            yield f"{namespace}:{entry.name}", route, known


def address(route, parameters, project):
    for name, converter in parameters.items():
        value = project.pk if name == "project_id" else uuid.uuid4() if isinstance(converter, UUIDConverter) else 1
        route = re.sub(rf"<(\w+:)?{name}>", str(value), route)
    return f"/{route}"


def test_every_route_needs_sign_in_unless_it_is_listed(client, project):
    open_to_all = set()
    for name, route, parameters in routes():
        url = address(route, parameters, project)
        if any(ask(url).get("Location") != f"/sign-in/?next={url}" for ask in (client.get, client.post)):
            open_to_all.add(name)
    assert open_to_all == PUBLIC


@pytest.mark.parametrize("outsider", ["stranger", "administrator"])
def test_every_route_of_a_project_is_refused_to_an_outsider_by_the_access_helper(
    client_for, project, outsider, request
):
    client = client_for(request.getfixturevalue(outsider))
    own = [(route, parameters) for _, route, parameters in routes() if route.startswith("projects/<")]
    assert len(own) >= 10
    for route, parameters in own:
        assert route.startswith("projects/<int:project_id>/")
        url = address(route, parameters, project)
        answers = [answer for answer in (client.get(url), client.post(url)) if answer.status_code != 405]
        assert {answer.status_code for answer in answers} == {404}, url
        # It must be the project that is not found, and not merely the made-up thing inside it.
        assert {answer.context["exception"] for answer in answers} == {"No Project matches the given query."}, url


def test_an_id_too_large_for_the_database_is_not_found(client_for, project, owner):
    client = client_for(owner)
    for _, route, parameters in routes():
        for name in parameters:
            if route.startswith("projects/<") and f"<int:{name}>" in route:
                url = address(route.replace(f"<int:{name}>", "9" * 30), parameters, project)
                assert {client.get(url).status_code, client.post(url).status_code} <= {302, 404, 405}, url


@pytest.mark.parametrize(
    ("name", "method", "need"),
    [
        ("settings", "get", Role.VIEWER),
        ("settings", "post", Role.OWNER),
        ("logo", "get", Role.VIEWER),
        ("duplicate", "post", Role.VIEWER),
        ("archive", "post", Role.OWNER),
        ("restore", "post", Role.OWNER),
        ("people", "get", Role.VIEWER),
        ("people", "post", Role.OWNER),
    ],
)
def test_views_of_a_project(check_access, project, name, method, need):
    Project.objects.update(logo=logos.validate_and_store(picture()))
    check_access(reverse(f"projects:{name}", args=[project.pk]), need, method)


def test_views_of_its_people(check_access, project):
    sharing.invite(project, Role.VIEWER)
    membership, invitation = project.memberships.first(), project.invitations.get()
    for name, target in (("change_role", membership), ("remove", membership), ("revoke", invitation)):
        check_access(reverse(f"projects:{name}", args=[project.pk, target.pk]), Role.OWNER, "post")


def test_owning_one_project_gives_no_hold_on_the_people_of_another(client_for, project, stranger):
    sharing.invite(project, Role.VIEWER)
    own, membership = Project.objects.create(owner=stranger, name="Own"), project.memberships.get(role=Role.EDITOR)
    for name, target in (("change_role", membership), ("remove", membership), ("revoke", project.invitations.get())):
        client_for(stranger).post(reverse(f"projects:{name}", args=[own.pk, target.pk]), {"role": Role.VIEWER.value})
    assert sorted(project.memberships.values_list("role", flat=True)) == [Role.VIEWER, Role.EDITOR]
    assert project.invitations.exists()
