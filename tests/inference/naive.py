"""Recomputation from nothing, in the plainest way. It shares no code with the product."""

TYPE, SUBCLASS, SUBPROPERTY = "rdf:type", "rdfs:subClassOf", "rdfs:subPropertyOf"
PARENT, ANCESTOR = "schema:parent", "cb:ancestor"


def pairs(facts, predicate):
    return [(s, o) for s, p, o in facts if p == predicate and not is_value(o)]


def is_value(term):
    return term.startswith('"')


def chain(facts, first, second, result):
    ends = [(a, d) for a, b in pairs(facts, first) for c, d in pairs(facts, second) if b == c]
    return {(a, result, d) for a, d in ends if a != d}


def both_ways(facts, given, result):
    return {t for a, b in pairs(facts, given) if a != b for t in ((a, result, b), (b, result, a))}


def declared(facts, kind):
    return [p for p, what in pairs(facts, TYPE) if what == kind]


RULES = {
    "subclass-chain": lambda f: chain(f, SUBCLASS, SUBCLASS, SUBCLASS),
    "type-through-subclass": lambda f: {
        (x, TYPE, d) for x, b in pairs(f, TYPE) for c, d in pairs(f, SUBCLASS) if b == c
    },
    "subproperty-chain": lambda f: chain(f, SUBPROPERTY, SUBPROPERTY, SUBPROPERTY),
    "subproperty": lambda f: {
        (s, q, o) for p, q in pairs(f, SUBPROPERTY) for s, r, o in f if r == p
    },
    "domain": lambda f: {
        (s, TYPE, c) for p, c in pairs(f, "rdfs:domain") for s, r, _ in f if r == p
    },
    "range": lambda f: {(o, TYPE, c) for p, c in pairs(f, "rdfs:range") for _, o in pairs(f, p)},
    "inverse": lambda f: {(o, q, s) for p, q in pairs(f, "owl:inverseOf") for s, o in pairs(f, p)},
    "inverse-of-inverse": lambda f: {
        (o, p, s) for p, q in pairs(f, "owl:inverseOf") for s, o in pairs(f, q)
    },
    "equivalent-class": lambda f: both_ways(f, "owl:equivalentClass", SUBCLASS),
    "equivalent-property": lambda f: both_ways(f, "owl:equivalentProperty", SUBPROPERTY),
    "symmetric": lambda f: {
        (o, p, s) for p in declared(f, "owl:SymmetricProperty") for s, o in pairs(f, p)
    },
    "transitive": lambda f: {
        t for p in declared(f, "owl:TransitiveProperty") for t in chain(f, p, p, p)
    },
    "parent-is-ancestor": lambda f: {(a, ANCESTOR, b) for a, b in pairs(f, PARENT) if a != b},
    "ancestor-chain": lambda f: chain(f, PARENT, ANCESTOR, ANCESTOR),
}


def closure(stated, rules):
    facts = set(stated)
    while new := set().union(*(RULES[name](facts) for name in rules)) - facts:
        facts |= new
    return facts
