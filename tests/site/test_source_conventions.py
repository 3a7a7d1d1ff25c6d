"""What the linters cannot say about the source."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

from tests.support.site import ROOT

SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text()
    for package in ("accounts", "kb")
    for path in (ROOT / package).rglob("*.py")
    if "migrations" not in path.parts
}


def files_matching(pattern):
    return {name for name, text in SOURCES.items() if re.search(pattern, text)}


def test_no_cached_property_takes_a_lock_that_all_instances_share():
    """Python 3.11's does, and two of them that threads take in opposite orders never return."""
    assert files_matching(r"from django.utils.functional import .*cached_property")
    assert not files_matching(r"from functools import .*cached_property|functools.cached_property")


def test_only_admission_stores_new_versions():
    storing = files_matching(r"Version\.objects\.(bulk_)?create\(|insert_rows\(\s*Version\b")
    outside = {name for name in storing if not name.startswith("kb/moderation/admission/")}
    assert storing - outside
    assert outside == {"kb/ledger/new_arcs.py"}  # It writes the rows of an admitted table.


def test_the_as_of_test_is_spelt_once():
    in_the_orm = r"closed(=None|__isnull=True)\) \| Q\(closed__gt|closed__lte\b"
    in_sql = r"closed_id (>|<=) |opened_id( \+ 0)? <= \{"
    assert files_matching(f"{in_the_orm}|{in_sql}") == {"kb/lens/moment.py"}


def test_only_storage_asks_which_database_this_is():
    asking = files_matching(r"\bon_postgresql\b|\.vendor\b|def as_(sqlite|postgresql)\b")
    assert asking
    assert not {name for name in asking if not name.startswith("kb/storage/")}


def imports_in(text, modules):
    """Wherever they stand: in a function or under TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "A relative import would go unseen."
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner in modules else node.module


def test_no_modules_import_each_other_in_a_circle():
    modules = {
        name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): text
        for name, text in SOURCES.items()
    }
    graph = {name: set(imports_in(text, modules)) for name, text in modules.items()}
    assert "kb.lens.lens" in graph["kb.lens"]
    TopologicalSorter(graph).prepare()  # Raises CycleError, which lists the circle.


def functions_reading(*attributes):
    return {
        function.name
        for text in SOURCES.values()
        if all(attribute in text for attribute in attributes)
        for function in ast.walk(ast.parse(text))
        if isinstance(function, ast.FunctionDef)
        and {getattr(node, "attr", None) for node in ast.walk(function)}.issuperset(attributes)
    }


def test_only_the_policy_spells_out_owner_or_sysadmin():
    """A new function that weighs both should ask `Policy`, unless its rule is a different one."""
    assert functions_reading("is_sysadmin", "principal_ids") == {
        "owner_or_sysadmin_filter",
        # These go by more than ownership: by authors, senders or a group's managers.
        "accepted_counts",
        "changesets",
        "may_manage",
        "messages",
        "proposals",
        "reviews_in",
        "update_group",
        "waiting_requests",
        # These compare readers' rights, and decide nothing.
        "_rights",
        "shared_rights",
    }


def test_only_the_policy_tests_whether_a_reader_is_an_owner():
    by_hand = files_matching(r" in [\w.]*reader\.principal_ids|principal_ids\.isdisjoint")
    assert by_hand == {"kb/lens/access/policy.py"}


def test_only_the_policy_lets_a_write_audience_admit_someone():
    """Passing it is not enough to write, nor needed: visitors never may, and owners always."""
    assert files_matching(r"may_write\([\w.]*\.write")
    assert not files_matching(r"\bpasse[sd]\([^()]*\.write")


def test_a_class_name_is_used_once():
    names = Counter(
        name for text in SOURCES.values() for name in re.findall(r"^class (\w+)", text, re.M)
    )
    repeated = {name for name, times in names.items() if times > 1}
    assert repeated == {"Command"}  # Django looks for it by name.


def test_every_package_says_what_belongs_in_it():
    silent = [
        path
        for path, text in SOURCES.items()
        if path.endswith("__init__.py")
        if not ast.get_docstring(ast.parse(text))
    ]
    assert silent == []
