from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdf import PdfReader

from apps.calculations.models import Calculation
from apps.projects.models import Membership, Project, Role
from apps.submittals import packages, signoff
from apps.submittals.models import Review, ReviewEntry
from apps.submittals.reviews import actions
from apps.submittals.reviews.threads import current_threads
from apps.submittals.reviews.waiting import waiting_for
from apps.submittals.signoff import SignOffError
from tests.calculations.helpers import change, check_and_issue, make, pdf_pages, project_url, run_tasks, text_of, url
from tests.conftest import make_user
from tests.forces.truss import fixture
from tests.schedules.engineer import Engineer


@pytest.fixture
def colleague(project):
    return Membership.objects.create(project=project, user=make_user("colleague"), role=Role.EDITOR).user


def tasks(*people):
    return [[item.task for item in waiting_for(person)] for person in people]


def test_the_turn_passes_between_author_and_checker_until_the_issue(tie, owner, editor, colleague, viewer, renders):
    people = (owner, editor, colleague, viewer)
    actions.request_check([tie.current], owner)
    assert tasks(*people) == [[], ["check"], ["check"], []]
    actions.return_to_author([tie.current], editor, "Use M24 bolts.")
    assert tasks(*people) == [["correct"], [], [], []]
    change(tie, owner, load__tension=200)
    assert tasks(*people) == [["correct"], [], [], []]
    actions.request_check([tie.current], owner, editor)
    assert tasks(*people) == [[], ["check"], [], []]
    signoff.mark_checked([tie.current], editor)
    assert tasks(*people) == [["issue"], [], [], []]
    signoff.issue(tie.current, owner, signoff.Issue("A", "For approval", "The Owner"))
    assert tasks(*people) == [[], [], [], []] and not Review.objects.exists()
    assert [entry.kind for entry in ReviewEntry.objects.order_by("pk")] == ["request", "return", "request"]


def test_an_edit_after_the_check_or_a_withdrawal_ends_the_wait(tie, owner, editor):
    actions.request_check([tie.current], owner, editor)
    actions.withdraw_request([tie.current], owner)
    assert tasks(owner, editor) == [[], []]
    with pytest.raises(SignOffError, match="no request"):
        actions.withdraw_request([tie.current], owner)
    actions.request_check([tie.current], owner, editor)
    signoff.mark_checked([tie.current], editor)
    change(tie, owner, load__tension=200)
    assert tasks(owner, editor) == [[], []]


@pytest.mark.parametrize(
    ("event", "for_owner"),
    [
        (lambda tie, editor: Membership.objects.filter(user=editor).delete(), ["reassign"]),
        (lambda tie, editor: Membership.objects.filter(user=editor).update(role=Role.VIEWER), ["reassign"]),
        (lambda tie, editor: User.objects.filter(pk=editor.pk).update(is_active=False), ["reassign"]),
        (lambda tie, editor: change(tie, editor, load__tension=200), ["reassign"]),
        (lambda tie, editor: Project.objects.update(archived=True), []),
        (lambda tie, editor: Calculation.objects.update(archived=True), []),
    ],
    ids=["removed", "made a viewer", "disabled", "now the author", "project archived", "calculation archived"],
)
def test_work_that_a_checker_can_no_longer_do_leaves_their_list(client_for, tie, owner, editor, event, for_owner):
    actions.request_check([tie.current], owner, editor)
    client = client_for(editor)
    assert "Waiting for you Task Calculation Project From Since To check Tie T1" in text_of(
        client.get("/", follow=True)
    )
    event(tie, editor)
    assert "Tie T1" not in text_of(client.get("/", follow=True))
    assert tasks(owner) == [for_owner]


def test_returned_work_is_hidden_from_an_author_who_has_left(project, owner, editor):
    tie = make(project, editor)
    actions.return_to_author([tie.current], owner, "The force is wrong.")
    assert tasks(owner, editor) == [[], ["correct"]]
    Membership.objects.filter(user=editor).delete()
    assert tasks(owner, editor) == [["correct"], []]


def test_a_request_needs_someone_who_may_check_every_calculation(project, tie, owner, editor, viewer, stranger):
    both = [tie.current, make(project, editor, title="Tie T2").current]
    for checker, reason in ((editor, "author of “Tie T2”"), (None, "No one else in the project may check “Tie T2”")):
        with pytest.raises(SignOffError, match=reason):
            actions.request_check(both, owner, checker)
    for checker in (viewer, stranger):
        with pytest.raises(SignOffError, match="an editor of the project"):
            actions.request_check([tie.current], owner, checker)
    assert not Review.objects.exists() and not ReviewEntry.objects.exists()


def test_a_return_needs_a_reason_and_another_person(tie, owner, editor):
    with pytest.raises(SignOffError, match="You are the author"):
        actions.return_to_author([tie.current], owner, "No good")
    with pytest.raises(SignOffError, match="Say why"):
        actions.return_to_author([tie.current], editor)
    actions.comment(tie.current, editor, "Use M24 bolts.")
    actions.return_to_author([tie.current], editor)
    assert Review.objects.get().state == "returned"


@pytest.mark.parametrize(("name", "field"), [("return", "text"), ("request", "note")])
def test_a_step_on_an_old_version_is_refused_and_the_text_is_kept(
    client_for, tie, owner, editor, colleague, name, field
):
    seen = tie.current
    change(tie, owner, load__tension=200)
    page = text_of(client_for(editor).post(project_url(name, tie.project), {"revision": seen.pk, field: "My words"}))
    assert "has saved a newer version" in page and "My words" in page and not Review.objects.exists()


def test_a_comment_is_tied_to_its_account_version_and_check_and_stays_text(client_for, tie, owner, editor, viewer):
    change(tie, owner, load__tension=200)
    client_for(editor).post(url("comment", tie, 1), {"check_key": "member.yield", "text": "<b>Why</b>\r\nE250?"})
    User.objects.filter(pk=editor.pk).update(first_name="The Owner")
    entry = ReviewEntry.objects.get()
    assert (entry.by, entry.revision.number, entry.text) == (editor, 1, "<b>Why</b>\nE250?")
    for user, address in ((viewer, url("history", tie)), (viewer, url("latest", tie)), (owner, tie.get_absolute_url())):
        response = client_for(user).get(address)
        assert "The Editor (account editor) commented · version 1" in text_of(response)
        assert "&lt;b&gt;Why&lt;/b&gt;" in response.text and "Yielding" in entry.check_title
        assert ("Add the comment" in response.text) is False


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ({"text": " "}, "Write the comment first"),
        ({"text": "x" * 4001}, "at most 4000 characters"),
        ({"text": "a\0b"}, "Null characters"),
        ({"text": "Kept", "check_key": "no.such"}, "valid choice"),
    ],
)
def test_a_bad_comment_is_refused_with_the_reason(client_for, tie, editor, data, reason):
    client = client_for(editor)
    assert reason in text_of(client.post(url("comment", tie, 1), data))
    assert reason in client.post(url("comment", tie, 1), data, headers={"HX-Request": "true"})["Tiesheet-Reason"]
    assert not ReviewEntry.objects.exists()


def test_an_archived_calculation_takes_no_comment(client_for, tie, editor):
    Calculation.objects.update(archived=True)
    page = text_of(client_for(editor).post(url("comment", tie, 1), {"text": "My words"}))
    assert "“Tie T1” is archived" in page and "My words" in page and not ReviewEntry.objects.exists()


def test_a_comment_needs_an_answer_from_someone_else_on_the_same_calculation(client_for, project, tie, owner, editor):
    first = actions.comment(tie.current, editor, "Why E250?")
    reply = actions.comment(tie.current, editor, "And why M20?", reply_to=first)
    assert [thread.needs_answer for thread in current_threads(tie.current)] == [True]
    client = client_for(owner)
    assert client.post(url("reply", make(project, owner), 1, first.pk), {"text": "Stock"}).status_code == 404
    assert client.post(url("reply", tie, 1, reply.pk), {"text": "Stock"}).status_code == 404
    client.post(url("reply", tie, 1, first.pk), {"text": "They are in stock."})
    assert [thread.needs_answer for thread in current_threads(tie.current)] == [False]


def test_comments_from_before_an_issue_move_to_the_history(client_for, tie, owner, editor, renders):
    actions.comment(tie.current, editor, "Before the issue")
    check_and_issue(tie, editor)
    actions.comment(tie.current, editor, "From the client")
    change(tie, owner, load__tension=200)
    assert [thread.first.text for thread in current_threads(tie.current)] == ["From the client"]
    assert "Before the issue" in text_of(client_for(owner).get(url("history", tie)))


def test_comments_reach_no_sheet_package_or_attachment(client_for, project, tie, owner, editor):
    actions.request_check([tie.current], owner, editor, "Confidential note")
    actions.comment(tie.current, editor, "Confidential remark", "member.yield")
    check_and_issue(tie, editor)
    package = packages.start(project, owner, [packages.Entry(tie)])
    run_tasks()
    client = client_for(owner)
    assert b"Confidential" not in client.get(url("calc_file", tie)).getvalue()
    for address in (url("pdf", tie), project_url("package_pdf", project, package.pk)):
        content = client.get(address).getvalue()
        attached = [file for files in PdfReader(BytesIO(content)).attachments.values() for file in files]
        assert len(attached) == 2 and b"Confidential" not in b"".join(attached)
        assert "Confidential" not in " ".join(pdf_pages(content))


def test_a_schedules_members_are_requested_and_returned_together(client_for, project, owner, editor):
    author, checker = client_for(owner), client_for(editor)
    engineer = Engineer(author, project)
    schedule = engineer.imports(fixture("template.csv"))
    engineer.designs(schedule)
    members = list(schedule.members.exclude(calculation=None).values_list("pk", flat=True))
    page = author.post(schedule.url("sign_off"), {"member": members, "action": "request"})
    chosen = {"revision": [revision.pk for revision in page.context["revisions"]]}
    author.post(project_url("request", project), chosen | {"checker": editor.pk})
    assert Review.objects.filter(checker=editor, state="requested").count() == len(members) > 1
    checker.post(project_url("return", project), chosen | {"text": "The wind case is missing."})
    assert Review.objects.filter(state="returned").count() == len(members)


def test_many_requests_share_one_row_and_cost_no_more_queries(client_for, project, owner, editor):
    client, counts = client_for(editor), []
    for _ in range(2):
        actions.request_check([make(project, owner).current for _ in range(4)], owner)
        with CaptureQueriesContext(connection) as queries:
            home = text_of(client.get("/", follow=True))
            listed = text_of(client.get(project_url("reviews", project), {"task": "check"}))
            all_listed = text_of(client.get(project.get_absolute_url()))
        counts.append(len(queries))
    assert "Tie T1 and 7 more" in home and listed.count("Check requested") == all_listed.count("Check requested") == 8
    assert counts[1] <= counts[0]


@pytest.mark.parametrize("step", ["check", "issue"])
def test_a_comment_made_after_the_page_was_opened_stops_a_sign_off_once(
    client_for, project, tie, editor, colleague, renders, step
):
    if step == "issue":
        signoff.mark_checked([tie.current], editor)
    client, before = client_for(editor), tie.current.status
    assert 'name="seen_comment" value="0"' in client.get(url("latest", tie)).text
    objection = actions.comment(tie.current, colleague, "The force is from the old model.")
    actions.comment(tie.current, editor, "My own comment does not stop me.")
    assert "2 comments have no answer yet" in text_of(client.get(url("latest", tie)))
    data = {"revision": tie.current.pk, "seen_comment": 0, "mark": "A", "description": "Tender", "approver": "R. Das"}
    refused = client.post(project_url(step, project), data)
    assert "The Colleague (account colleague) has commented" in text_of(refused) and tie.current.status == before
    assert "2 unanswered comments" in text_of(refused) and f'name="seen_comment" value="{objection.pk}"' in refused.text
    client.post(project_url(step, project), data | {"seen_comment": objection.pk})
    assert tie.current.status != before
