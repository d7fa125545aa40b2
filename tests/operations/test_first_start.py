"""Any command may be the first that an installation ever runs."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import get_commands

from apps.sheets.pdf import attached_sections
from config.launcher import COMMANDS
from tests.operations.installation import ROOT

PRINT_KEY = "from django.conf import settings; print(settings.SECRET_KEY)"
ADD_OWN_ANGLE = """
from django.contrib.auth.models import User
from apps.catalogues.own import add_sections
table = [["Name", "Shape", "Units", "Depth", "Width", "Thickness"], ["UA 100", "angle", "mm", 100, 75, 10]]
assert add_sections(table, User.objects.create_user("author")).stored
"""
FORCES = "Member,Tension kN\nB7,120\n"


def roof_tie(**member):
    calc = json.loads((ROOT / "tests/cases/core/is-angle-225kN-roof-tie.json").read_text())["calc"]
    return json.dumps(calc | {"member": calc["member"] | member})


def test_a_first_command_prints_only_its_results(new_installation):
    done = new_installation().run("calc", "-", "--json", input=roof_tie(section="UA 100"), status=2)
    assert json.loads(done.stdout)["error"]["field"] == "member.section"
    assert done.stderr == ""


@pytest.mark.parametrize(
    ("command", "text", "proof"),
    [("calc", roof_tie(), '"verdict": "pass"'), ("design", roof_tie(), '"mass"'), ("forces", FORCES, '"B7"')],
    ids=["calc", "design", "forces"],
)
def test_a_command_on_files_loads_neither_the_web_app_nor_the_database(new_installation, command, text, proof):
    installation = new_installation(postgresql=False, PYTHONPROFILEIMPORTTIME="1")
    done = installation.run(command, "-", "--json", input=text)
    assert proof in done.stdout
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "pydantic" in imported
    assert not imported & {"django.db.models", "django.template", "weasyprint", "pikepdf", "ezdxf"}
    assert not installation.sqlite_file.exists()


def test_calc_finds_the_firms_own_section_and_prints_it(installation, tmp_path):
    installation.python(ADD_OWN_ANGLE)
    sheet, drawing = tmp_path / "sheet.pdf", tmp_path / "joint.dxf"
    done = installation.run("calc", "-", "--json", "--pdf", sheet, "--dxf", drawing, input=roof_tie(section="UA 100"))
    assert json.loads(done.stdout)["verdict"] == "pass"
    assert list(json.loads(attached_sections(sheet.read_bytes()))) == ["UA 100"]
    assert "UA 100" in drawing.read_text()


def test_calc_prints_a_sheet_without_the_database(new_installation, tmp_path):
    installation = new_installation(postgresql=False)
    installation.run("calc", "-", "--summary", "--pdf", sheet := tmp_path / "sheet.pdf", input=roof_tie())
    assert sheet.read_bytes().startswith(b"%PDF")
    assert not installation.sqlite_file.exists()


def test_commands_that_start_together_agree_on_one_secret_key(new_installation):
    installation = new_installation()
    with ThreadPoolExecutor() as pool:
        keys = set(pool.map(installation.python, [PRINT_KEY] * 3))
    assert keys == {installation.value("SELECT secret_key FROM operations_installation")}
    assert len(keys.pop()) >= 50
    assert installation.sql("SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1") == []
    if installation.database_url:
        assert not installation.folder.exists()
    else:
        assert installation.value("PRAGMA journal_mode") == "wal"


def test_a_given_secret_key_wins(installation):
    installation.environment["TIESHEET_SECRET_KEY"] = key = "0123456789" * 5
    assert installation.python(PRINT_KEY) == key


def test_a_later_releases_database_is_refused(installation, tmp_path):
    installation.sql("INSERT INTO django_migrations (app, name, applied) VALUES ('projects', '9999_x', '2030-01-01')")
    assert "later release" in installation.run("check", status=2).stderr
    assert "later release" in installation.run("backup", tmp_path / "backup.zip", status=2).stderr
    assert list(tmp_path.iterdir()) == []


def test_a_bad_setting_or_database_gets_a_message_and_no_traceback(new_installation, tmp_path):
    installation = new_installation(postgresql=False, TIESHEET_TIME_ZONE="India")
    for command in (["check"], ["calc", "tie.json"]):
        assert installation.run(*command, status=2).stderr.startswith("TIESHEET_TIME_ZONE must")
    installation.environment["TIESHEET_TIME_ZONE"] = "Asia/Kolkata"
    installation.sqlite_file.write_text("Not a database at all. " * 100)
    assert installation.run("check", status=2).stderr == "The database cannot be used: file is not a database\n"
    installation.environment["DATABASE_URL"] = f"postgresql:///tiesheet?host={tmp_path}"
    assert installation.run("check", status=2).stderr.startswith("The database cannot be used: connection")


def test_help_lists_our_commands_and_makes_nothing(new_installation):
    installation = new_installation(postgresql=False)
    assert set(COMMANDS) == {name for name, app in get_commands().items() if app.startswith("apps.")}
    assert "  serve " in installation.run("--help").stdout
    assert not installation.folder.exists()


def test_the_deployment_check_is_clean_behind_an_https_proxy(installation):
    installation.environment["TIESHEET_URL"] = "https://tiesheet.example.com"
    assert "no issues (0 silenced)" in installation.run("check", "--deploy", "--fail-level", "WARNING").stdout
