"""Disguising row keys in paging cursors. Gaps between plain keys would count the hidden rows."""

from collections.abc import Iterable

from django.utils.crypto import salted_hmac

# Not a module's path. Changing it would spoil the cursors that clients and peers hold.
_SALT = "kb.lens.masking"
_HALF = 24
_ROUNDS = range(10)


def masked(key: int) -> int:
    """Turn a key into a 48-bit number that only this site's secret key can turn back."""
    return _feistel(key, _ROUNDS)


def unmasked(number: int) -> int:
    return _feistel(number, reversed(_ROUNDS))


def _feistel(number: int, rounds: Iterable[int]) -> int:
    left, right = divmod(number % 2 ** (2 * _HALF), 2**_HALF)
    for round in rounds:
        noise = salted_hmac(_SALT, f"{round} {right}", algorithm="sha256").digest()
        left, right = right, left ^ int.from_bytes(noise[: _HALF // 8])
    return right << _HALF | left
