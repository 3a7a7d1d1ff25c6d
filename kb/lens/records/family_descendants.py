"""A person's descendants and whom they married, as one reader may see them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from kb.lens.lens import Lens
from kb.lens.records.family_links import FamilyLinks, Relative, Tie, Ties

MAX_DESCENDANTS = 400
MAX_SPOUSES = 12
GENERATIONS = range(2, 9)
USUAL_GENERATIONS = 4


@dataclass
class Descendant:
    """A place in a chart of descendants.

    `repeated` marks someone who is drawn in full elsewhere, as the children of cousins are, and
    that is what ends a loop. `left_out` counts the children who did not fit. `other_parent` is
    set where the parent above had children with several people.
    """

    key: int
    relative: Relative
    generation: int = 1
    adopted: bool = False
    other_parent: Relative | None = None
    spouses: list[tuple[Relative, Tie]] = field(default_factory=list)
    children: list["Descendant"] = field(default_factory=list)
    repeated: bool = False
    left_out: int = 0

    def walk(self) -> Iterator["Descendant"]:
        """This place and all below it, each before its children."""
        yield self
        for child in self.children:
            yield from child.walk()


def descendants(lens: Lens, person: int, *, generations: int) -> Descendant:
    """The tree of a person's descendants, eldest first. The person is the first generation."""
    links = FamilyLinks(lens)
    root = Descendant(person, links.relatives([person])[person])
    layer, seen, room = [root], {person}, MAX_DESCENDANTS
    for generation in range(2, generations + 2):
        children = links.children([each.key for each in layer])
        fitting = []
        for each in layer:
            each.left_out = count = len(children[each.key])
            # The first person's children are cut short instead, as no other chart shows them.
            if count and generation <= generations and (count <= room or each is root):
                fitting.append(each)
                room -= count
        people = links.relatives({key for each in fitting for key in children[each.key]})
        layer = []
        for each in fitting:
            ties = children[each.key]
            for key in sorted(ties, key=lambda key: people[key].seniority)[:MAX_DESCENDANTS]:
                adopted = ties[key] == Tie.ADOPTION
                child = Descendant(key, people[key], generation, adopted, repeated=key in seen)
                each.children.append(child)
                each.left_out -= 1
                if key not in seen:
                    seen.add(key)
                    layer.append(child)
        if not layer:
            break
    _add_partners(links, root, seen)
    return root


def _add_partners(links: FamilyLinks, root: Descendant, drawn: set[int]) -> None:
    spouses, parents = links.spouses(drawn), links.parents(drawn - {root.key})
    shown = {key: list(ties.items())[:MAX_SPOUSES] for key, ties in spouses.items()}
    places = [each for each in root.walk() if not each.repeated]
    others = [pair for each in places for pair in _other_parents(each, parents)]
    people = links.relatives(
        {key for ties in shown.values() for key, _tie in ties} | {key for _child, key in others}
    )
    for each in places:
        each.spouses = [(people[key], tie) for key, tie in shown.get(each.key, ())]
    for child, key in others:
        child.other_parent = people[key]
    for each in places:
        # Full siblings stand together, in the order of each group's eldest.
        groups = [child.other_parent for child in each.children]
        each.children.sort(key=lambda child: groups.index(child.other_parent))


def _other_parents(parent: Descendant, parents: Ties) -> list[tuple[Descendant, int]]:
    """Each child with its other parent, if that is not the same person for all."""
    found = []
    for child in parent.children:
        ties = parents[child.key]
        alike = [key for key in ties if key != parent.key and ties[key] == ties.get(parent.key)]
        if len(alike) == 1:
            found.append((child, alike[0]))
    return found if len({key for _child, key in found}) > 1 else []
