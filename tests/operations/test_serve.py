import os
import signal
import socket
import sys
from pathlib import Path

import pytest

from tests.operations.installation import PATIENCE, ROOT, wait_for
from tests.operations.visitor import Visitor


def launcher_after(code):
    return sys.executable, "-c", f"import sys; sys.path.append({str(ROOT)!r}); {code}; import manage; manage.main()"


def test_from_an_empty_folder_to_an_account_that_outlives_a_restart(new_installation):
    installation = new_installation()
    with installation.start("serve", "--port", "0") as server:
        visitor = Visitor(server.port)
        assert visitor.get("/healthz").status == 200
        assert visitor.get("/static/app.css").status == 200
        assert visitor.create_first_account(server).get("/").status == 200
        assert "Traceback" not in server.output
    with installation.start("serve", "--port", str(visitor.port)) as server:
        server.wait_for_words("Ctrl")
        assert visitor.get("/").status == 200, "still signed in"
        assert "/setup/" not in server.output


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 0), (signal.SIGTERM, 0), (signal.SIGKILL, -9)])
def test_no_worker_is_left_however_the_server_ends(installation, sent, status):
    with installation.start("serve", "--port", "0") as server:
        assert Visitor(server.port).get("/healthz").status == 200
        (worker,) = wait_for(server.children, "the worker")
        wait_for(lambda: os.getpriority(os.PRIO_PROCESS, worker) > os.getpriority(os.PRIO_PROCESS, 0), "a low priority")
        # A terminal sends Ctrl+C to every process of the group.
        (os.killpg if sent == signal.SIGINT else os.kill)(server.popen.pid, sent)
        assert server.popen.wait(PATIENCE) == status
        wait_for(lambda: not server.descendants(), "the worker to stop")
        assert server.output.endswith("Press Ctrl+C to stop.\n")


@pytest.mark.skipif(not Path("/proc/self/autogroup").exists(), reason="only Linux gives sessions a priority")
def test_a_worker_in_a_session_of_its_own_lowers_that_sessions_priority(installation):
    with installation.start("worker") as worker:
        session = Path(f"/proc/{worker.popen.pid}/autogroup")
        assert wait_for(lambda: int(session.read_text().split()[-1]), "a low priority") > 0


def test_a_worker_that_dies_is_replaced(installation):
    with installation.start("serve", "--port", "0") as server:
        server.wait_for_words("Ctrl")
        (first,) = wait_for(server.children, "the worker")
        os.kill(first, signal.SIGKILL)
        assert wait_for(lambda: server.children() - {first}, "another worker")
        assert "The worker stopped" in server.output


def test_a_busy_port_is_named(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in installation.run("serve", "--port", str(port), status=2).stderr


def test_missing_pango_says_what_to_install(installation):
    without_libraries = "import cffi; load = cffi.FFI.dlopen; cffi.FFI.dlopen = lambda ffi, *_: load(ffi, 'absent')"
    done = installation.run("serve", "--port", "0", program=launcher_after(without_libraries), status=2)
    assert done.stderr.startswith("Tiesheet needs the Pango library")
    assert "install" in done.stderr
    assert done.stdout == ""


def test_the_server_needs_no_module_that_windows_lacks(installation):
    # Django's own file locks fall back when fcntl is absent, and use the Windows API there.
    lacking = ("fcntl", "pwd", "grp", "resource", "termios", "gunicorn", "psycopg")
    installation.environment["DATABASE_URL"] = ""
    program = launcher_after(f"sys.modules.update(dict.fromkeys({lacking}))")
    with installation.start("serve", "--port", "0", program=program) as server:
        assert Visitor(server.port).create_first_account(server).get("/").status == 200


@pytest.mark.parametrize("command", ["serve", "web"])
def test_behind_an_https_proxy(installation, command):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    site = installation.environment["TIESHEET_URL"] = "https://tiesheet.example.com"
    with installation.start(command, "--port", str(port)) as server:
        server.wait_for_words(f"{site}/setup/")
        assert Visitor(port, {"Host": "probe.invalid"}).get("/healthz").status == 200
        assert Visitor(port, {"Host": "other.example.com", "X-Forwarded-Proto": "https"}).get("/").status == 400
        assert Visitor(port, {"Host": "tiesheet.example.com"}).get("/").headers["Location"] == f"{site}/"

        proxied = Visitor(port, {"Host": "tiesheet.example.com", "X-Forwarded-Proto": "https", "Origin": site})
        page = proxied.create_first_account(server).get("/")
        assert page.status == 200
        assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
        assert "default-src 'none'" in page.headers["Content-Security-Policy"]
        assert "Secure" in page.headers["Set-Cookie"]
        server.popen.terminate()
        assert server.popen.wait(PATIENCE) == 0


def test_an_oversized_upload_is_told_the_limit(installation):
    with installation.start("serve", "--port", "0") as server:
        visitor = Visitor(server.port).create_first_account(server)
        answer = visitor.post("/sign-in/", {}, headers={"Content-Length": str(300 * 2**20)})
    assert answer.status == 413
    assert "over the limit of 256 MB" in answer.text
