import json
import shutil
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor

from apps.engine import VERSION
from tests.operations.conftest import BACKUP
from tests.operations.dying import dying_after
from tests.operations.installation import Installation
from tests.operations.release import RELEASED, unpack_database
from tests.operations.visitor import Visitor

# Reads through the models, so that it shares no code with the backup.
PRINT_EVERYTHING = """
import json
from django.apps import apps
kept = [it for it in apps.get_models() if it.__module__.startswith(("apps.", "django.contrib.auth"))]
kept.remove(apps.get_model("operations.Installation"))
rows = {it._meta.label: sorted(it.objects.values(), key=lambda row: row[it._meta.pk.attname]) for it in kept}
print(json.dumps(rows, default=lambda it: it.hex() if isinstance(it, bytes | memoryview) else it.isoformat()))
"""


def everything_in(installation):
    rows = json.loads(installation.python(PRINT_EVERYTHING))
    for job in rows["jobs.Job"]:
        del job["task_id"], job["heard_at"]  # A restore queues unfinished work afresh.
    return rows


def test_every_value_survives_a_move_to_postgresql_and_back(new_installation, tmp_path):
    start, server, end = (new_installation(postgresql=postgresql) for postgresql in (False, True, False))
    unpack_database(RELEASED / VERSION, start)
    original = everything_in(start)
    assert original["submittals.CachedPdf"][0]["content"].startswith(b"%PDF".hex())

    start.run("backup", tmp_path / "out.zip")
    server.run("restore", tmp_path / "out.zip")
    assert everything_in(server) == original
    end.run("restore", "-", input=server.run("backup", "-", text=False).stdout, text=False)
    assert everything_in(end) == original


def test_a_restore_under_a_running_server(firm, tmp_path):
    with firm.start("serve", "--port", "0") as server:
        author = Visitor(server.port).sign_in("author")
        # New rows take ids past the restored ones.
        assert author.post("/projects/example/", {}).headers["Location"] == "/projects/3/"
        assert "2 accounts, 3 projects" in firm.run("backup", tmp_path / "three.zip").stdout

        assert "--replace" in firm.run("restore", BACKUP, status=2).stderr
        assert author.get("/projects/3/").status == 200
        firm.run("restore", BACKUP, "--replace")
        assert author.get("/").status == 302, "signed out"
        assert author.sign_in("author").get("/projects/3/").status == 404

        firm.run("restore", tmp_path / "three.zip", "--replace")
        assert author.sign_in("author").get("/projects/3/").status == 200
        assert author.post("/projects/example/", {}).headers["Location"] == "/projects/4/"


def test_a_backup_is_of_one_moment_and_blocks_no_writer(firm, tmp_path):
    """A writer puts the same value in the first and last tables. The backup waits for a write between the two."""
    stop = threading.Event()

    def write():
        with firm.connect() as connection:
            for number in range(20_000):
                connection.execute("BEGIN IMMEDIATE" if not firm.database_url else "BEGIN")
                connection.execute(f"UPDATE accounts_profile SET firm = '{number}'")
                connection.execute(f"UPDATE schedules_uploadedfile SET name = '{number}'")
                connection.execute("COMMIT")
                if stop.wait(0.01):
                    return

    waiting_backup = f"""
from django.core.management import call_command
from django.db import connection
from tests.operations.installation import Installation, wait_for
outside = Installation({str(firm.folder)!r}, {firm.database_url!r})
def wait_for_a_write(execute, sql, *rest):
    if 'FROM "projects_project"' in sql:
        before = outside.value("SELECT firm FROM accounts_profile")
        wait_for(lambda: outside.value("SELECT firm FROM accounts_profile") != before, "a write")
        print("a write got through")
    return execute(sql, *rest)
with connection.execute_wrapper(wait_for_a_write):
    call_command("backup", {str(tmp_path / "busy.zip")!r})
"""
    with ThreadPoolExecutor() as pool:
        writer = pool.submit(write)
        try:
            assert "a write got through" in firm.python(waiting_backup)
        finally:
            stop.set()
        writer.result()
    firm.run("restore", tmp_path / "busy.zip", "--replace")
    assert firm.value("SELECT firm FROM accounts_profile") == firm.value("SELECT name FROM schedules_uploadedfile")


def test_a_backup_of_earlier_tables_is_migrated_as_it_is_restored(firm, tmp_path):
    revisions = firm.sql("SELECT id, title, capacity FROM calculations_revision ORDER BY id")
    firm.run("migrate", "calculations", "0001")
    firm.run("backup", tmp_path / "earlier.zip")
    assert firm.value("SELECT count(*) FROM django_migrations WHERE app = 'calculations'") == 1, "left as it was"
    firm.sql("UPDATE calculations_revision SET title = 'Overwritten'")
    firm.run("restore", tmp_path / "earlier.zip", "--replace")
    assert firm.sql("SELECT id, title, capacity FROM calculations_revision ORDER BY id") == revisions
    assert firm.sql("SELECT DISTINCT disputed FROM calculations_calculation") == [(False,)]


def rewritten(path, member, change):
    with zipfile.ZipFile(BACKUP) as whole, zipfile.ZipFile(path, "w") as damaged:
        for name in whole.namelist():
            damaged.writestr(name, change(whole.read(name)) if name == member else whole.read(name))


def with_manifest(path, **changes):
    rewritten(path, "manifest.json", lambda text: json.dumps(json.loads(text) | changes))


def with_a_bit_flipped(path):
    rewritten(path, "", None)
    path.write_bytes(path.read_bytes().replace(b"The Checker", b"The Chucker", 1))


DAMAGED_BACKUPS = [
    (lambda path: None, "No such file"),
    (lambda path: path.write_bytes(BACKUP.read_bytes()[:-100]), "cut short"),
    (lambda path: shutil.copy(BACKUP.with_name("project.tiesheet"), path), "not a Tiesheet backup"),
    (lambda path: with_manifest(path, format=2), "format 2"),
    (lambda path: with_manifest(path, migrations=[["projects", "9999_x"]], program="9.0"), "later release"),
    (lambda path: with_manifest(path, tables={}), "its tables are not"),
    (with_a_bit_flipped, "damaged, in auth_user"),
    (lambda path: rewritten(path, "tables/schedules_member.jsonl", lambda rows: b""), "has 0 of its 4 rows"),
    (lambda path: rewritten(path, "tables/auth_user.jsonl", lambda rows: rows.replace(b"[1,", b"[9,")), "links"),
]


def test_a_restore_that_fails_or_is_killed_changes_nothing(firm, tmp_path):
    firm.sql("UPDATE projects_project SET name = 'Since the backup'")
    before = everything_in(firm)
    for number, (damage, reason) in enumerate(DAMAGED_BACKUPS):
        damage(tmp_path / f"{number}.zip")
        refusal = firm.run("restore", tmp_path / f"{number}.zip", "--replace", status=2).stderr
        assert reason in refusal
        assert refusal.endswith("Nothing was changed.\n")
    firm.run("restore", BACKUP, "--replace", program=dying_after('INSERT INTO "projects_project"'), status=-9)
    assert everything_in(firm) == before


def test_a_backup_never_damages_another_file(installation, tmp_path):
    earlier = tmp_path / "backup.zip"
    earlier.write_text("last night's")
    installation.run("check")  # Any other command creates the database.
    assert "--overwrite" in installation.run("backup", earlier, status=2).stderr
    installation.run("backup", earlier, "--overwrite", program=dying_after('FROM "auth_user"'), status=-9)
    assert earlier.read_text() == "last night's"
    assert "Cannot write" in installation.run("backup", tmp_path / "absent" / "backup.zip", status=2).stderr
    if not installation.database_url:
        refusal = installation.run("backup", installation.sqlite_file, "--overwrite", status=2).stderr
        assert "cannot be replaced" in refusal

    earlier.unlink()
    assert "Nobody has an account" in installation.run("backup", earlier).stderr
    installation.run("backup", earlier, "--overwrite")  # One empty backup may replace another.
    assert earlier.stat().st_mode & 0o777 == 0o600
    with zipfile.ZipFile(earlier) as backup:
        key = installation.value("SELECT secret_key FROM operations_installation").encode()
        assert not any(key in backup.read(name) for name in backup.namelist())


def test_a_mistyped_data_folder_does_not_replace_a_good_backup(new_installation, tmp_path):
    good = shutil.copy(RELEASED / "1.0.0" / "backup.zip", tmp_path / "nightly.zip")
    before = good.read_bytes()
    refusal = new_installation().run("backup", good, "--overwrite", status=2).stderr
    assert "was not replaced" in refusal and "TIESHEET_DATA" in refusal
    assert good.read_bytes() == before
    assert not list(tmp_path.glob("*.partial"))


def test_a_mistyped_data_folder_fails_a_backup_to_standard_output_and_is_not_created(tmp_path):
    mistyped = Installation(tmp_path / "mistyped" / "data")
    refused = mistyped.run("backup", "-", status=2, cwd=tmp_path)
    assert refused.stdout == "" and str(mistyped.sqlite_file) in refused.stderr
    assert not (tmp_path / "mistyped").exists()
