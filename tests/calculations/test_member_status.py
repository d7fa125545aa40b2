"""What is shown beside a saved verdict."""

import pytest

from apps.calculations.member_status import status_of
from apps.calculations.saved_forces import SavedForces
from apps.engine.procedure.scope import SEISMIC_NOTE
from apps.submittals import packages, signoff
from apps.submittals.models import PackagePdf
from tests.calculations.helpers import (
    as_another_engine_saved_it,
    change,
    check_and_issue,
    make,
    pdf_pages,
    project_url,
    run_tasks,
    text_of,
    url,
)
from tests.editor.helpers import form_of

EARTHQUAKE = {"dead": 100, "seismic": 20}


def cover_of(tie, user, **options):
    package = packages.start(tie.project, user, [packages.Entry(tie, "row")], **options)
    run_tasks()
    return package, pdf_pages(bytes(PackagePdf.objects.get(package=package).content))[0]


@pytest.mark.parametrize("load", [EARTHQUAKE, {"tension": 200, "includes_seismic": True}])
def test_the_seismic_note_is_wherever_the_verdict_is(client_for, project, owner, load):
    tie = make(project, owner)
    change(tie, owner, load=load)
    address = tie.get_absolute_url()
    client_for(owner).post(address, form_of(client_for(owner).get(address), notes="Seen") | {"save": ""})
    tie.refresh_from_db()
    assert tie.version == 3
    package, cover = cover_of(tie, owner)
    assert SEISMIC_NOTE in cover
    lists = [project_url(name, project) for name in ("list", "packages", "new_package")]
    for address in (*lists, url("history", tie), url("compare", tie), package.get_absolute_url()):
        assert "Seismic rules not checked" in text_of(client_for(owner).get(address)), address


def test_an_earlier_release_stored_no_notes_but_its_earthquake_load_gets_one(project, owner, editor):
    tie = make(project, owner, load=EARTHQUAKE)
    signoff.mark_checked([revision := tie.current], editor)
    del revision.result["verdict_notes"]
    as_another_engine_saved_it(revision)
    assert SEISMIC_NOTE in cover_of(tie, owner)[1]


def test_the_editor_shows_every_note_beside_its_verdict(client_for, project, owner):
    tie = make(project, owner, load__tension=20, connection__bolts__per_line=2)  # 90.5 kN against 91.2 kN of 10.7.
    (note,) = status_of(tie.current).notes
    page = text_of(client_for(owner).get(tie.get_absolute_url()))
    assert "10.7" in note.text and page.count(note.text) == 2, "in the editor's own box, and on the sheet"


@pytest.mark.parametrize(("later", "superseded"), [(21, True), (20, False), (19, False)])
def test_a_larger_compression_supersedes_a_version(project, owner, later, superseded):
    tie = make(project, owner, member__length=1500, load={"tension": 100, "compression": 20})
    first = tie.current
    change(tie, owner, notes="Later", member__length=1500, load={"tension": 100, "compression": later})
    assert (status_of(first).label == "Superseded") == superseded


def test_forces_and_moments_are_compared_in_one_system_of_units(tie):
    revision = tie.current
    revision.units, revision.demand, revision.result["compression"] = "US", 10, 20
    revision.calc["load"]["moment_x"] = -1
    forces = SavedForces.of(revision)
    assert forces.equals(SavedForces(44.48, 88.96, -1.356, 0))
    assert forces.any_exceeds(SavedForces(50, 90, 1.3, 0))


def test_a_cover_gives_the_reason_for_a_concern_once(project, tie, owner, editor, renders):
    check_and_issue(tie, editor)
    change(tie, owner, load__tension=400)
    cover = cover_of(tie, owner, as_issued=True)[1]
    assert cover.lower().count("later version") == 1 and "What to do: Review the latest version." in cover
