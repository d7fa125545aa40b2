import json
from io import StringIO

import ezdxf
import pytest
from django.core.management import CommandError, call_command

from tests.calculations.helpers import TIE, as_another_engine_saved_it, change, check_and_issue, text_of, url

pytestmark = pytest.mark.django_db


def drawing(response):
    space = ezdxf.read(StringIO(response.getvalue().decode())).modelspace()
    return " ".join(text.dxf.text for text in space.query("TEXT")), len(space.query("CIRCLE"))


def test_each_version_downloads_with_its_own_holes_and_says_if_it_is_a_draft(client_for, tie, owner, editor, renders):
    client = client_for(owner)
    number = check_and_issue(tie, editor, mark="B").number
    change(tie, owner, connection__bolts__per_line=6)
    latest = client.get(url("dxf", tie))
    assert latest["Content-Disposition"].endswith('Tie T1 draft.dxf"')
    notes, holes = drawing(latest)
    assert "DRAFT" in notes and holes == 6
    notes, holes = drawing(client.get(url("revision_dxf", tie, number)))
    assert "issued as revision B" in notes and "DRAFT" not in notes and holes == 5
    assert url("dxf", tie) in client.get(url("edit", tie)).text


def test_no_drawing_is_made_of_an_issue_whose_results_now_differ(client_for, tie, owner, editor, renders):
    as_another_engine_saved_it(check_and_issue(tie, editor))
    response = client_for(owner).get(url("dxf", tie), follow=True)
    assert response.redirect_chain and "results" in text_of(response)


def test_the_command_draws_one_file_and_overwrites_no_input(tmp_path):
    (file := tmp_path / "tie.json").write_text(json.dumps(TIE))
    out = tmp_path / "tie.dxf"
    for arguments, cause in (
        ((file, "--dxf", file), "would overwrite"),
        ((file, file, "--dxf", out), "one calc file"),
        ((file, "--dxf", out, "--pdf", out), "different file names"),
        ((file, "--dxf", tmp_path / "missing" / "tie.dxf"), "cannot be written"),
    ):
        with pytest.raises(CommandError, match=cause):
            call_command("calc", *map(str, arguments), stdout=StringIO())
    call_command("calc", str(file), "--dxf", str(out), stdout=StringIO())
    assert len(ezdxf.readfile(out).modelspace().query("CIRCLE")) == 5
