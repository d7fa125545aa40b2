"""A small firm's work, made through the app, with rows in every one of our tables."""

from io import BytesIO

from django.apps import apps
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django_tasks_db.models import DBTaskResult
from PIL import Image

from apps.accounts import first_account, logos
from apps.accounts.models import FormerName, Profile
from apps.catalogues.own import add_sections
from apps.editor.example_project import add_example_project
from apps.projects import sharing
from apps.projects.creating import new_project
from apps.projects.models import Membership, Role
from apps.submittals import appendices, packages
from apps.submittals.models import Printing
from apps.submittals.reviews import actions
from tests.bench.harness import signed_in
from tests.calculations.helpers import change, check_and_issue, make, run_tasks
from tests.forces.truss import fixture
from tests.operations.visitor import PASSWORD
from tests.schedules.engineer import Engineer

OWN_ANGLE = [
    ["Name", "Shape", "Units", "Depth", "Width", "Thickness", "Root radius", "Toe radius", "Area"],
    ["UA 120x80x8", "angle", "mm", 120, 80, 8, 11, 5.5, 1550],
]


def make_firm():
    """Returns one file of each format that the app exports, by name."""
    first_account.setup_path()
    author = User.objects.create_superuser("author", password=PASSWORD, first_name="The Author")
    checker = User.objects.create_user("checker", password=PASSWORD, first_name="The Checker")
    FormerName.objects.create(user=checker, name="A Former Name")
    picture = BytesIO()
    Image.new("RGB", (60, 30), "navy").save(picture, "PNG")
    Profile.objects.create(user=author, firm="The Firm", logo=logos.validate_and_store(picture.getvalue()))
    assert add_sections(OWN_ANGLE, author).stored

    project = new_project(author, name="Roof <A> छत", job_number="J-101")
    project.design_preferences = {"max_utilisation": 0.9, "by_basis": {"IS SI": {"bolt_diameters": [20]}}}
    project.save()
    Membership.objects.create(project=project, user=checker, role=Role.EDITOR)
    sharing.invite(project, Role.VIEWER, "The client")
    tie = make(project, author, load__tension=200)
    change(tie, author, load__tension=225)
    check_and_issue(tie, checker)
    own = make(project, author, title="Own section", member__section="UA 120x80x8")
    actions.request_check([own.current], author, checker, "Please look at the section.")
    actions.return_to_author([own.current], checker, "Is it in stock?")
    question = actions.comment(own.current, checker, "Where is the yield stress from?", "member.yield")
    actions.comment(own.current, author, "From the mill certificate.", reply_to=question)
    appendices.save_design_basis(project, "Wind to IS 875.", 0)
    attached = appendices.attach_all(project, author, [SimpleUploadedFile("Key plan.png", picture.getvalue())]).added
    add_example_project(author)

    client = signed_in(author)
    engineer = Engineer(client, project)
    schedule = engineer.imports(fixture("template.csv"))
    engineer.designs(schedule)
    engineer.designs(schedule, each="member")
    engineer.upload(fixture("template.csv"))
    packages.start(
        project,
        author,
        [packages.Entry(tie), packages.Entry(own, Printing.ROW)],
        title="Sent",
        design_basis="Wind to IS 875.",
        appendices=attached,
    )
    run_tasks()
    DBTaskResult.objects.ready().delete()
    # Left for the next release's worker.
    packages.start(project, author, [packages.Entry(tie)], title="Unfinished")

    ours = [model for model in apps.get_models() if model.__module__.startswith("apps.")]
    assert [model for model in ours if not model.objects.exists()] == [], "give every table some rows"
    addresses = {
        "calc.json": reverse("submittals:calc_file", args=[project.pk, tie.pk]),
        "issued.pdf": reverse("submittals:pdf", args=[project.pk, tie.pk]),
        "project.tiesheet": reverse("transfers:export_project", args=[project.pk]),
        "schedule.xlsx": schedule.url("xlsx"),
        "schedule.csv": schedule.url("csv"),
    }
    return {name: client.get(address).getvalue() for name, address in addresses.items()}
