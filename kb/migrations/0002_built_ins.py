"""The first changeset, the built-in terms, and the tables that each database makes its own way."""

import uuid
from typing import Any

from django.db import migrations
from django.utils import timezone

SYSADMINS = 1
FIRST_FREE_NODE_KEY = 1000
TERMS = {
    1: "http://www.w3.org/2000/01/rdf-schema#label",
    2: "http://www.w3.org/2004/02/skos/core#prefLabel",
    3: "https://schema.org/name",
    4: "http://purl.org/dc/terms/title",
    5: "http://xmlns.com/foaf/0.1/name",
    6: "http://www.w3.org/2004/02/skos/core#altLabel",
    7: "https://schema.org/alternateName",
    10: "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    11: "http://www.w3.org/2000/01/rdf-schema#comment",
    12: "http://www.w3.org/2000/01/rdf-schema#Class",
    13: "http://www.w3.org/1999/02/22-rdf-syntax-ns#Property",
    20: "http://www.w3.org/2000/01/rdf-schema#subClassOf",
    21: "http://www.w3.org/2000/01/rdf-schema#subPropertyOf",
    22: "http://www.w3.org/2000/01/rdf-schema#domain",
    23: "http://www.w3.org/2000/01/rdf-schema#range",
    24: "http://www.w3.org/2002/07/owl#inverseOf",
    25: "http://www.w3.org/2002/07/owl#equivalentClass",
    26: "http://www.w3.org/2002/07/owl#equivalentProperty",
    27: "http://www.w3.org/2002/07/owl#TransitiveProperty",
    28: "http://www.w3.org/2002/07/owl#SymmetricProperty",
    29: "urn:claimbook:ruleMode",
    40: "urn:claimbook:meta-comment",
    41: "urn:claimbook:meta-review-note",
    42: "urn:claimbook:meta-strength",
    43: "urn:claimbook:meta-quality",
    44: "urn:claimbook:meta-creator",
    45: "urn:claimbook:meta-probability",
    46: "urn:claimbook:meta-paywall-owner",
    50: "urn:claimbook:update-of",
    51: "urn:claimbook:derived-from",
    52: "urn:claimbook:match",
    53: "http://www.w3.org/2002/07/owl#differentFrom",
}
BY_VENDOR = {
    "sqlite": [
        f"UPDATE sqlite_sequence SET seq = {FIRST_FREE_NODE_KEY} WHERE name = 'kb_node'",
        "CREATE VIRTUAL TABLE kb_name_index"
        " USING fts5(words, content='', detail=none, tokenize=ascii, prefix='1 2 3')",
        "CREATE VIRTUAL TABLE kb_text_index"
        " USING fts5(words, content='', detail=none, tokenize=ascii)",
        "CREATE TABLE kb_name_word (word text PRIMARY KEY) WITHOUT ROWID",
    ],
    "postgresql": [
        f"SELECT setval(pg_get_serial_sequence('kb_node', 'id'), {FIRST_FREE_NODE_KEY})",
        "CREATE TABLE kb_name_index (rowid bigint PRIMARY KEY, words tsvector NOT NULL)",
        "CREATE INDEX kb_name_index_words ON kb_name_index USING gin (words)",
        "CREATE TABLE kb_text_index (rowid bigint PRIMARY KEY, words tsvector NOT NULL)",
        "CREATE INDEX kb_text_index_words ON kb_text_index USING gin (words)",
        'CREATE TABLE kb_name_word (word text COLLATE "C" PRIMARY KEY)',
    ],
}


def begin_history(apps: Any, schema_editor: Any) -> None:
    first = apps.get_model("kb", "Changeset").objects.create(
        number=1, time=timezone.now(), kind="setup"
    )
    shared = {"owner_id": SYSADMINS, "open_to_links": True, "revision": 1}
    for key, iri in TERMS.items():
        node = apps.get_model("kb", "Node").objects.create(
            pk=key, uuid=uuid.uuid5(uuid.NAMESPACE_URL, iri), iri=iri, created=first, **shared
        )
        apps.get_model("kb", "NodeRevision").objects.create(node=node, changeset=first, **shared)
    for statement in BY_VENDOR[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("kb", "0001_initial"), ("accounts", "0002_built_ins")]
    operations = [migrations.RunPython(begin_history)]
