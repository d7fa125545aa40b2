"""Installs the project as its users do, from the package index into a new environment, and uses it elsewhere."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from tests.calculations.helpers import pdf_pages
from tests.operations.installation import ROOT, wait_for
from tests.operations.visitor import Visitor

pytestmark = pytest.mark.install


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def pip_install(venv, *what):
    run(sys.executable, "-m", "venv", venv)
    run(venv / "bin/pip", "install", "--quiet", "--constraint", ROOT / "requirements/app.txt", *what)
    return venv / "bin/tiesheet"


def use_the_app(visitor):
    """Use everything that a wheel could be missing: templates, static files, fonts, catalogues, manual and worker."""
    project = visitor.post("/projects/example/", {}).headers["Location"]
    editor, tie = re.search(rf'"({project}calculations/(\d+)/)"', visitor.get(project).text).groups()
    assets = re.findall(r'"(/static/[^"]+)"', visitor.get(editor).text)
    assert {visitor.get(asset).status for asset in assets} == {200}
    picture = re.search(r'"(/help/images/[^"]+)"', visitor.get("/help/first-calculation/").text)[1]
    assert visitor.get(picture).content.startswith(b"\x89PNG")
    assert "Utilisation" in pdf_pages(visitor.get(f"{editor}sheet.pdf").content)[0].title()
    chosen = {"title": "All", "row": tie, "include": tie, f"place-{tie}": 1, f"printing-{tie}": "summary"}
    package = visitor.post(f"{project}packages/new/", chosen).headers["Location"]
    wait_for(lambda: visitor.get(f"{package}package.pdf").content.startswith(b"%PDF"), "the package")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_command_serves_the_app_from_anywhere(new_installation, tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    command = pip_install(tmp_path / "venv", *(tmp_path.glob("*.whl") if source == "wheel" else [f"git+file://{ROOT}"]))

    (packages,) = tmp_path.glob("venv/lib/python*/site-packages")
    assert not {"apps", "config", "static", "templates", "tests"} & {path.name for path in packages.iterdir()}
    tracked = run(
        "git", "ls-tree", "-r", "--name-only", "HEAD", "apps", "config", "docs", "static", "templates", cwd=ROOT
    )
    assert [name for name in tracked.splitlines() if not (packages / "tiesheet" / name).exists()] == []

    home = tmp_path / "home"
    installation = new_installation(postgresql=False, program=[command], HOME=str(home))
    installation.environment |= {"TIESHEET_DATA": "", "XDG_DATA_HOME": "", "DJANGO_SETTINGS_MODULE": "another.project"}
    # The folder that it starts in may contain another project's `config`.
    (installation.folder.parent / "config.py").write_text("raise SystemExit('the wrong config')")
    with installation.start("serve", "--port", "0") as server:
        use_the_app(Visitor(server.port).create_first_account(server))
        assert "Traceback" not in server.output
    assert len(list(home.rglob("tiesheet/tiesheet.sqlite3"))) == 1
    assert not list(packages.rglob("*.sqlite3"))


def test_the_dockerfiles_steps_give_a_server_on_postgresql(new_installation, tmp_path):
    """No image is built: its own pip, server and health commands run here, with this folder and a free port."""
    dockerfile = (ROOT / "Dockerfile").read_text().replace("/opt/tiesheet", str(tmp_path / "venv"))
    context = tmp_path / "context"
    context.mkdir()
    for name in re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, context / name)
    for step in re.findall(r"^RUN (.*venv.*)", dockerfile, re.MULTILINE):
        run(*[sys.executable if word == "python" else word for word in step.split()], cwd=context)
    shutil.rmtree(context)

    health, web = (json.loads(words) for words in re.findall(r"CMD (\[.*\])", dockerfile))
    web = [{"0.0.0.0": "127.0.0.1", "8000": "0"}.get(word, word) for word in web]
    installation = new_installation(postgresql=True, program=[tmp_path / "venv/bin" / web[0]])
    with installation.start(*web[1:]) as first, installation.start(*web[1:]) as second, installation.start("worker"):
        visitor = Visitor(first.port).create_first_account(second)
        visitor.port = second.port
        use_the_app(visitor)
        run(tmp_path / "venv/bin" / health[0], health[1], health[2].replace("8000", str(first.port)))
    assert not installation.folder.exists()
