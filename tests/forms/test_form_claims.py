"""Reading a type's form from its claims."""

from kb.lens import Lens
from kb.lens.records.family import term_keys
from kb.lens.records.type_forms import all_forms, forms_for
from tests.support.type_forms import form_field, give_form
from tests.support.world import add


def test_a_form_is_read_in_order_with_its_details(world):
    give_form(
        world,
        "schema:Person",
        form_field("schema:birthDate", "Born", kind="date", expected=True, section="Life"),
        form_field("schema:parent", link_type="schema:Person", many=True, help="Or adoptive"),
        form_field("schema:gender", choices=["female", "male"]),
    )
    (form,) = all_forms(Lens.of(None))
    born, parent, gender = form.fields
    assert (born.label, born.kind, born.expected, born.section) == ("Born", "date", True, "Life")
    assert (parent.label, parent.kind, parent.link_type) == ("parent", "record", form.type)
    assert (parent.many, parent.help, born.many) == (True, "Or adoptive", False)
    assert (gender.kind, gender.choices) == ("text", ("female", "male"))


def test_a_type_without_a_form_uses_its_nearest_supertypes_even_in_a_circle(world):
    give_form(world, "schema:Thing", "schema:url")
    give_form(world, "schema:Place", "schema:address")
    pairs = ("Church", "CivicStructure"), ("CivicStructure", "Place"), ("Place", "Thing")
    for narrow, wide in (*pairs, ("Thing", "Church")):
        world.fact(add(f"schema:{narrow}", "rdfs:subClassOf", f"schema:{wide}"))
    church, place, url = term_keys("schema:Church", "schema:Place", "schema:url").values()
    forms = forms_for(Lens.of(None), [church, place, url])
    assert forms.keys() == {church, place}
    assert (forms[church].type.key, forms[church].inherited_from.key) == (church, place)
    assert forms[church].fields == forms[place].fields
    assert forms[place].inherited_from is None
