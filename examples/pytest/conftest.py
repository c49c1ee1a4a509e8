"""One simulator for the whole run, reset after each test. VENUE names the executable if it is not on the path."""
import json
import os
import subprocess
import urllib.error
import urllib.request

import pytest

from client import Client


class Venue:
    def __init__(self, ready):
        self.ready = ready
        self.http = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def post(self, path, body):
        headers = {"Authorization": f"Bearer {self.ready['token']}", "Content-Type": "application/json"}
        request = urllib.request.Request(f"{self.ready['url']}/api/v1/{path}", json.dumps(body).encode(), headers)
        try:
            with self.http.open(request, timeout=30) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as refusal:
            pytest.fail(json.load(refusal)["detail"])


@pytest.fixture(scope="session")
def simulator():
    command = [os.environ.get("VENUE", "venue"), "simulate", "--ready-json", "--no-traders",
               "--fix-port", "0", "--http-port", "0", "--clock", "2026-01-14T11:00:00-05:00", "--speed", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            line = process.stdout.readline()
            assert line, "The venue did not start; its standard error says why."
            yield Venue(json.loads(line))
        finally:
            process.terminate()


@pytest.fixture
def venue(simulator):
    yield simulator
    simulator.post("reset", {})


@pytest.fixture
def client(venue):
    with Client(venue.ready["host"], venue.ready["fixPort"]) as client:
        yield client
