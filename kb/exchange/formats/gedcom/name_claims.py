"""The statements about what a person is called."""

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.names_and_dates import name_parts, shown_name, written_name
from kb.exchange.formats.gedcom.other_names import other_names
from kb.exchange.formats.gedcom.privacy import is_restricted
from kb.exchange.formats.gedcom.statement_writer import Stating, text_of
from kb.exchange.formats.gedcom.structures import Structure, as_text


def state_names(out: Stating, person: Structure) -> None:
    node, names = out.term(person.xref), person.all("NAME")
    several = len({as_text(name.without("SOUR")) for name in names}) > 1
    main = next((name for name in names if shown_name(name)), None)
    label = shown_name(main) if main else ""
    for name in names:
        shown, secret = shown_name(name), is_restricted(name)
        if not shown:
            out.keep(node, name)
            continue
        sources = out.sources(name, secret or person.xref in out.private)
        out.say(node, v.LABEL if shown == label else v.OTHER_NAME, text_of(shown), sources, secret)
        parts, bare = name_parts(name), name.without("SOUR")
        for predicate, part in zip((v.GIVEN_NAME, v.SURNAME), parts, strict=True):
            if part and name is main:
                out.say(node, predicate, text_of(part), private=secret)
        plain = written_name(shown, parts[1]) == " ".join(name.value.split())
        if several or bare.children or not plain:
            out.keep(node, bare)
    for other in other_names(person):
        if other.text not in map(shown_name, names):
            secret = is_restricted(other.line) or is_restricted(other.name)
            out.interpret(node, v.OTHER_NAME, text_of(other.text), private=secret)
