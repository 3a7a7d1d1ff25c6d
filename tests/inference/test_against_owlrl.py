import random

import pyoxigraph
import pytest
from django.db.models import Q
from owlrl import DeductiveClosure, OWLRL_Semantics
from rdflib import OWL, RDF, RDFS, Graph, Namespace, URIRef

from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.rules import Mode, rules
from kb.lens.records.claims import claims
from kb.moderation.drafting.rule_checks import mode_changes
from kb.terms import Term

EX = Namespace("https://example.org/")
THINGS, CLASSES, PREDICATES = ([EX[f"{kind}{n}"] for n in range(5)] for kind in "tCp")
SHAPES = [
    *[(THINGS, PREDICATES, THINGS)] * 3,
    *[(THINGS, [RDF.type], CLASSES)] * 2,
    *[(CLASSES, [RDFS.subClassOf, RDFS.subClassOf, OWL.equivalentClass], CLASSES)] * 2,
    (PREDICATES, [RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf], PREDICATES),
    (PREDICATES, [RDFS.domain, RDFS.range], CLASSES),
    (PREDICATES, [RDF.type], [OWL.SymmetricProperty, OWL.TransitiveProperty]),
]


def known(*scope):
    lens = Lens.of(None)
    found = claims(lens, lens.arcs().filter(*scope), names=False)
    found += inferred_claims(lens, *scope, limit=100_000, names=False)
    ends = ((c.subject, c.predicate, c.object) for c in found if c.object)
    return {tuple(URIRef(node.iri) for node in each) for each in ends}


def shared(triples):
    """What both conclude: OWL RL also has axioms, reflexive links and rules about domains."""
    ours = {*THINGS, *CLASSES, *PREDICATES}
    links = {*PREDICATES, RDF.type, RDFS.subClassOf, RDFS.subPropertyOf}
    return {(s, p, o) for s, p, o in triples if s in ours and o in ours and p in links and s != o}


@pytest.mark.parametrize("seed", range(8))
def test_a_random_ontology_has_the_closure_that_owlrl_gives(world, tmp_path, seed):
    choose, graph = random.Random(seed).choice, Graph()
    for _ in range(22):
        graph.add(tuple(map(choose, choose(SHAPES))))
    stated = shared(graph)
    graph.serialize(tmp_path / "ontology.nt", format="nt", encoding="utf-8")
    import_file(path=tmp_path / "ontology.nt", by=None)
    world.work()
    DeductiveClosure(OWLRL_Semantics).expand(graph)
    assert shared(known()) == shared(graph) > stated


def test_the_subclass_closure_of_schema_org(world, corpus):
    file, store = corpus / "rdf/schemaorg-30.ttl", pyoxigraph.Store()
    store.load(path=file)
    paths = store.query(f"SELECT DISTINCT ?a ?b {{ ?a <{RDFS.subClassOf}>+ ?b }}")
    closure = {(URIRef(a.value), RDFS.subClassOf, URIRef(b.value)) for a, b in paths}
    hospital = URIRef("https://schema.org/Hospital")
    assert len(closure) == 3_121

    import_file(path=file, by=None)
    world.work()
    with_equivalents = known(Q(predicate=Term.SUBCLASS))
    assert with_equivalents >= closure
    assert sum(s == hospital for s, _p, _o in with_equivalents) == 10

    lens = Lens.of(world.root)
    equivalence = [k for k, r in rules(lens).items() if "Equivalent types" in r.content["name"]]
    world.propose(world.root, *mode_changes(lens, equivalence, Mode.OFF))
    world.work()
    assert known(Q(predicate=Term.SUBCLASS)) == closure
