"""Small damage to valid input. CLAIMBOOK_FUZZ multiplies the number of tries and is their seed."""

import copy
import os
import re

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from tests.robustness.caps import processor_seconds

EFFORT = int(os.environ.get("CLAIMBOOK_FUZZ", "1"))

_ODD_TEXT = [
    *"\0\t\n\r \"'\\/()[]{}<>@#&;:,.|^*+?!=~%-_0²٣ßİ\ufeff\u2028\ud800😀",
    *("", "-1", "00", "99", "1e999", "1e-999999999", "NaN", "9" * 30, "9" * 5000, "null", "[]"),
    *("{}", "\\ud800", "\\u0000", "&#0;", "(" * 1200, "[" * 1200, "a" * 3000, " " * 3000),
]
_ODD_VALUES = [
    *(None, True, False, 0, 1, 2, -1, 99, 2**63, 10**400, 0.5, 1e308, [], {}, [[]], [{}], [None]),
    *({"": None}, {"text": None}, *_ODD_TEXT),
]
_TOKEN = re.compile(r"\w+|\s+|.", re.DOTALL)


def examples(count):
    return settings(
        max_examples=count * EFFORT,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def damaged_text(dice, samples):
    tokens = _TOKEN.findall(dice.choice(samples))
    for _ in range(dice.choice([1, 1, 2, 4])):
        start = dice.randrange(len(tokens) + 1)
        end = start + dice.choice([0, 1, 1, 1, 2, 8])
        borrowed = _TOKEN.findall(dice.choice(samples))
        place = dice.randrange(len(borrowed))
        tokens[start:end] = dice.choice(
            [
                [],
                [dice.choice(_ODD_TEXT)],
                [dice.choice(_ODD_TEXT)],
                borrowed[place : place + 1],
                borrowed[place : place + 6],
                tokens[start:end] * dice.choice([2, 50]),
            ]
        )
    return "".join(tokens)


def damaged_file(dice, samples):
    encoding = dice.choice(["utf-8"] * 8 + ["utf-16", "cp1252"])
    errors = "replace" if encoding == "cp1252" else "surrogatepass"
    data = damaged_text(dice, samples).encode(encoding, errors)
    return damaged_bytes(dice, [data]) if data and dice.random() < 0.15 else data


def damaged_bytes(dice, samples):
    data = dice.choice(samples)
    place = dice.randrange(len(data))
    rest = dice.choice([data[place + 1 :]] * 4 + [data[place:], b""])
    return data[:place] + bytes([dice.randrange(256)]) + rest


def _places(value):
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def damaged_json(dice, samples):
    root = [copy.deepcopy(dice.choice(samples))]
    for _ in range(dice.choice([1, 1, 2, 3])):
        holder, key = dice.choice(list(_places(root)))
        lender, name = dice.choice(list(_places(samples)))
        way = dice.randrange(6)
        if way == 0 and holder is not root:
            del holder[key]
        elif way == 1 and isinstance(holder, dict):
            holder[str(name)] = copy.deepcopy(lender[name])
        elif way == 2:
            holder[key] = copy.deepcopy(lender[name])
        elif way == 3 and holder[key] and isinstance(holder[key], str):
            holder[key] = damaged_text(dice, [holder[key]])
        else:
            holder[key] = copy.deepcopy(dice.choice(_ODD_VALUES))
    return root[0]


def fuzz(read, damage, samples, refusal, *, count=30):
    """Each damaged sample is read, or is refused in words that can be shown. Both must happen."""
    outcomes = set()

    @seed(EFFORT)
    @examples(count)
    @given(st.randoms(use_true_random=True))
    def attempt(dice):
        # Ten to an example, since Hypothesis takes longer over one than most parsers do.
        for _ in range(10):
            sample = damage(dice, samples)
            try:
                with processor_seconds(5):
                    read(sample)
                outcomes.add("read")
            except refusal as error:
                assert 0 < len(str(error)) < 20_000, ascii(sample)
                outcomes.add("refused")
            except BaseException as error:
                error.add_note(re.sub(r"(.)\1{40,}", r"\1\1\1…", ascii(sample)))
                raise

    attempt()
    assert outcomes == {"read", "refused"}
