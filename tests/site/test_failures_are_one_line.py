import os
import signal
import socket
import subprocess

import pytest

from tests.support.processes import free_port


def message(result):
    assert result.returncode != 0
    assert result.stdout == ""
    [line] = result.stderr.splitlines()
    return line


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["adusser"], "Did you mean adduser?"),
        (["adduser"], "required: NAME"),
        (["serve", "--port", "70000"], "between 0 and 65535"),
        (["shell", "-v0", "-c", "1 / 0"], "ZeroDivisionError"),
        (["shell", "-v0", "-c", "open('absent.ttl')"], "absent.ttl: No such file"),
    ],
)
def test_a_failure_names_its_cause(site, arguments, expected):
    assert expected in message(site.run(*arguments, check=False))


def test_a_refusal_is_printed_as_it_is(site):
    code = "from kb.errors import Refusal; raise Refusal('Not today.')"
    assert message(site.run("shell", "-v0", "-c", code, check=False)) == "Not today."


def test_a_traceback_is_given_on_request(site):
    assert "Traceback" in site.run("shell", "--traceback", "-c", "1 / 0", check=False).stderr


def test_a_port_in_use(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in message(site.run("serve", "--port", port, check=False))


def test_an_unreachable_database_is_reported_without_its_password(site):
    site.env["DATABASE_URL"] = f"postgres://ann:s3cret@127.0.0.1:{free_port()}/claims"
    line = message(site.run("work", "--once", check=False))
    assert "DATABASE_URL" in line
    assert "refused" in line
    assert "s3cret" not in line


def test_a_data_folder_that_cannot_be_made(site):
    (site.folder / "file").touch()
    site.env["CLAIMBOOK_DATA"] = str(site.folder / "file" / "data")
    assert "Set CLAIMBOOK_DATA" in message(site.run("work", "--once", check=False))


def test_a_damaged_database_file_is_named_and_left_alone(site):
    site.env.pop("DATABASE_URL", None)
    database = site.data / "claimbook.sqlite3"
    database.write_text("a shopping list " * 100)
    assert str(database) in message(site.run("work", "--once", check=False))
    assert database.read_text() == "a shopping list " * 100


def test_a_closed_pipe_ends_the_command_quietly(site):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(
        site.command("help"), env=site.env, stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


def test_ctrl_c(site):
    code = "import time; print('waiting', flush=True); time.sleep(60)"
    process = site.start("shell", "-v0", "-c", code)
    process.wait_for_output("waiting")
    assert process.stop(signal.SIGINT) == 130
    assert process.output == "waiting\nInterrupted.\n"
