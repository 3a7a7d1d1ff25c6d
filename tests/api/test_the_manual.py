"""Each request in the API's manual is sent, and must get the answer that is printed beneath it."""

import json
import re

from tests.support.api import openapi
from tests.support.site import ROOT

_EXAMPLE = re.compile(
    r"```http\n(?P<method>[A-Z]+) (?P<path>\S+)\nAuthorization: Token \$(?P<user>\w+)\n"
    r"(?P<body>.*?)\n(?P<status>\d{3}) [A-Za-z ]+\n(?P<answer>.*?)```",
    re.DOTALL,
)


def match(printed, actual, names):
    """What is printed is part of the answer. `$NAME` takes its value where it first appears."""
    if isinstance(printed, dict):
        for key, part in printed.items():
            match(part, actual[key], names)
    elif isinstance(printed, list):
        for part, item in zip(printed, actual, strict=True):
            match(part, item, names)
    elif isinstance(printed, str) and printed.startswith("$"):
        assert names.setdefault(printed, actual) == actual
    else:
        assert printed == actual


def test_the_examples_in_the_manual_are_true(ann, bob):
    manual, names = (ROOT / "docs/programmers/api.md").read_text(), {}
    examples = list(_EXAMPLE.finditer(manual))
    assert len(examples) == manual.count("```http") > 0

    def filled(text):
        return re.sub(r"\$[A-Z_]+", lambda name: str(names[name[0]]), text)

    for example in examples:
        caller = {"ANN": ann, "BOB": bob}[example["user"]]
        body = json.loads(filled(example["body"])) if example["body"].strip() else None
        response = caller.send(example["method"].lower(), filled(example["path"]), body)
        assert response.status_code == int(example["status"]), example[0]
        match(json.loads(example["answer"]), response.json(), names)


def test_the_manual_has_each_area_of_the_api():
    manual = (ROOT / "docs/programmers/api.md").read_text()
    for area in {path.split("/")[3] for path in openapi()["paths"]}:
        assert f"{area}/" in manual
