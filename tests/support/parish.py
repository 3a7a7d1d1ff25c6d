"""An invented parish whose records Ann owns, and short ways to propose claims about it."""

from kb.lens import Lens
from kb.lens.warnings.proposed import warnings_on
from tests.support.world import add, ref, versions

BORN, DIED, PARENT = "schema:birthDate", "schema:deathDate", "schema:parent"
BIRTHPLACE, PERSON, PLACE = "schema:birthPlace", "schema:Person", "schema:Place"


class Parish:
    def __init__(self, world):
        self.world = world
        self.register = world.node(world.ann, citation={"title": "Parish register"})
        self.census = world.node(world.ann, citation={"title": "Census of 1841"})

    def says(self, subject, predicate, target, **more):
        """A change that cites the census. Plain text in a field for dates is a date."""
        if isinstance(target, str) and predicate.endswith("Date"):
            target = {"date": target}
        return add(subject, predicate, target, **{"source": ref(self.census), **more})

    def accept(self, subject, predicate, target, **more):
        """The accepted version of a claim that cites the register."""
        more.setdefault("source", ref(self.register))
        return versions(
            self.world.propose(
                self.world.root, self.says(subject, predicate, target, **more), override=True
            )
        )[0]

    def record(self, name, kind=PERSON, *facts, owner=None, **access):
        owner = owner or self.world.ann
        node = self.world.node(owner, **access)
        self.world.propose(owner, *self.new(name, kind, *facts, at=node, cite=self.register))
        return node

    def person(self, name, born=None, died=None, **options):
        facts = [(field, date) for field, date in ((BORN, born), (DIED, died)) if date]
        return self.record(name, PERSON, *facts, **options)

    def new(self, name, kind, *facts, at="_:new", cite=None):
        """The changes that make a record. Each fact is a field and its value."""
        source = ref(cite or self.census)
        said = [self.says(at, field, value, source=source) for field, value in facts]
        return [add(at, "rdfs:label", name), add(at, "rdf:type", kind), *said]

    def warnings(self, proposal, reader=None):
        keys = [version.pk for version in versions(proposal)]
        found = warnings_on(Lens.of(reader or self.world.bob), keys)
        return [warning for key in keys for warning in found.get(key, [])]

    def codes(self, *changes):
        """The kinds of warning that Bob gets on a draft of these changes."""
        draft = self.world.propose(self.world.bob, *changes, submit=False)
        return {warning.code.value for warning in self.warnings(draft)}
