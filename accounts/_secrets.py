"""Random keys for tokens and invitations."""

import secrets
from hashlib import sha256


def new_key() -> str:
    return secrets.token_hex(24)


def hash_key(key: str) -> str:
    """A fast hash is enough: unlike a password, a key of 192 random bits cannot be guessed."""
    return sha256(key.encode(errors="replace")).hexdigest()
