"""Starter kits."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db.models import Q
from rdflib import namespace

from kb.errors import Conflict, NotAllowed
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.proofs.rule_lookup import rule_set
from kb.lens.proofs.rules import Mode
from kb.lens.records.type_forms import all_forms, in_sections
from kb.lens.records.vocabulary import types_in_use
from kb.models import Changeset
from kb.moderation.administration.groups import update_group
from kb.moderation.drafting.reverts import revert
from kb.moderation.drafting.rule_proposals import propose_mode
from kb.moderation.forms.kit_contents import KITS, NAMES
from kb.moderation.forms.kits import take_kit
from kb.moderation.forms.wanted_fields import clean_fields
from kb.query.suggestions import suggest
from tests.support.type_forms import give_form
from tests.support.world import add

TYPES = {each for kit in KITS.values() for each in kit.types}


def forms():
    return {form.type.label: form for form in all_forms(Lens.of(None))}


def stated():
    return list(Lens.operator().arcs().values_list("subject", "predicate", "object", "text"))


def test_every_term_is_in_its_vocabulary_as_rdflib_lists_it():
    vocabularies = {"schema": "SDO", "dcterms": "DCTERMS", "rdfs": "RDFS", "owl": "OWL"}
    terms = {each.term for each in TYPES}
    terms |= {term for each in TYPES for said in each.statements for term in said}
    terms |= {field.predicate for each in TYPES for field in each.fields}
    assert NAMES.keys() <= terms
    for prefix, name in (term.split(":") for term in terms - {"cb:occupation"}):
        assert name in getattr(namespace, vocabularies[prefix]).__annotations__


def test_each_form_passes_the_editors_checks_and_links_within_its_kit():
    for kit in KITS.values():
        for each in kit.types:
            fields = list(each.fields)
            assert in_sections(clean_fields(fields), lambda field: field.section) == fields
            assert len({field.predicate for field in fields}) == len(fields)
            assert {field.link_type for field in fields} <= {None, *(t.term for t in kit.types)}


def test_the_kits_together_bring_eight_types_and_nothing_twice(world):
    assert forms() == {}
    for name in KITS:
        assert take_kit(by=world.root, name=name)
    assert (
        " ".join(forms()) == "Building Document Event Object Organisation Person Photograph Place"
    )
    first = [field.label for field in forms()["Person"].fields[:5]]
    assert first == ["Born", "Place of birth", "Died", "Place of death", "Occupation"]
    assert len(stated()) == len(set(stated()))
    assert [take_kit(by=world.root, name=name) for name in KITS] == [None] * 3


def test_a_kit_is_one_changeset_that_can_be_reverted_and_taken_again(world):
    root, before = world.root, stated()
    changesets = Changeset.objects.count()
    take_kit(by=root, name="family")
    assert Changeset.objects.count() == changesets + 1
    assert {rule.mode for rule in rule_set(Lens.of(root), "kinship")} == {Mode.ADVISORY}
    revert(number=Changeset.objects.latest("number").number, by=root)
    assert stated() == before
    take_kit(by=root, name="family")
    assert len(forms()) == 5


def test_a_kit_leaves_forms_names_and_modes_that_the_site_has(world):
    give_form(world, "schema:Person", "schema:award")
    world.fact(add("dcterms:BibliographicResource", "rdfs:label", "Paper"))
    kinship = rule_set(Lens.of(world.root), "kinship")
    propose_mode(by=world.root, chosen=kinship, mode=Mode.AUTOMATIC)
    take_kit(by=world.root, name="family")
    assert [field.label for field in forms()["Person"].fields] == ["award"]
    assert world.texts(None, "dcterms:BibliographicResource", "rdfs:label") == ["Paper"]
    assert {rule.mode for rule in rule_set(Lens.of(None), "kinship")} == {Mode.AUTOMATIC}


def test_a_marriage_holds_both_ways_once_the_kit_is_taken(world):
    take_kit(by=world.root, name="family")
    ann, bob = world.node(world.root, "Ann"), world.node(world.root, "Bob")
    world.fact(add(ann, "schema:spouse", bob))
    world.work()
    assert len(list(proved_facts(Lens.of(None), Q(subject=bob, object=ann)))) == 1


def test_only_a_sysadmin_takes_a_kit(world):
    with pytest.raises(NotAllowed):
        take_kit(by=world.ann, name="family")


def test_no_second_kit_is_taken_while_one_waits_for_four_eyes(world):
    members = [str(world.root.principal), str(world.ann.principal)]
    update_group(by=world.root, name="sysadmins", members=members, four_eyes=True)
    take_kit(by=world.root, name="family")
    assert forms() == {}
    with pytest.raises(Conflict, match="waiting for review"):
        take_kit(by=world.root, name="local-history")


def test_the_command_takes_a_kit_on_a_site_without_accounts(world):
    out = StringIO()
    call_command("kit", "museum-collection", stdout=out)
    call_command("kit", "museum-collection", stdout=out)
    took, again = out.getvalue().splitlines()
    assert took.startswith("Took the kit") and "Nothing was changed" in again
    assert "Object" in forms()
    with pytest.raises(CommandError, match="local-history, family, museum-collection"):
        call_command("kit", "zoo")


def test_the_claims_of_forms_are_not_offered_as_fields_or_counted_as_types(world):
    take_kit(by=world.root, name="family")
    assert suggest(Lens.of(None), "meta-form", kind="predicate") == []
    assert types_in_use(Lens.of(None), cap=1) == {}
