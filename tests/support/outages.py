"""An outage that costs nothing to arrange."""

import sqlite3
from contextlib import closing
from tempfile import NamedTemporaryFile

from django.db import OperationalError


def meet_a_busy_database(*_query):
    """Raises what Django would. It also serves as an `execute_wrapper`, on either database."""
    with (
        NamedTemporaryFile() as file,
        closing(sqlite3.connect(file.name)) as holder,
        closing(sqlite3.connect(file.name, timeout=0)) as other,
    ):
        holder.execute("BEGIN IMMEDIATE")
        try:
            other.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as busy:
            raise OperationalError(*busy.args) from busy
