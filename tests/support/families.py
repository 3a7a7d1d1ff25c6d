"""Family trees written in a line for each family, such as "Tom+Eve: Al Bo(adopted)"."""

import re

from tests.support.trees import bring_in, gedcom, record


def bring_in_family(folder, families, *, women="", unknown="", born=None):
    """Import the families, all dead and so public, and return each person's node by name."""
    records, people = "", {}
    for number, family in enumerate(families):
        couple, children = family.split(":")
        records += f"0 @F{number}@ FAM\n"
        for tag, name in zip(("HUSB", "WIFE"), couple.split("+"), strict=True):
            if name:
                people.setdefault(name, "")
                records += f"1 {tag} @{name}@\n"
        for name, kind in re.findall(r"(\w+)(?:\((\w+)\))?", children):
            pedigree = f"2 PEDI {kind}\n" if kind else ""
            people[name] = people.get(name, "") + f"1 FAMC @F{number}@\n{pedigree}"
            records += f"1 CHIL @{name}@\n"
    for name, links in people.items():
        sex = "F" if name in women.split() else "U" if name in unknown.split() else "M"
        birth = f"1 BIRT\n2 DATE {born[name]}\n" if name in (born or {}) else ""
        records += f"0 @{name}@ INDI\n1 NAME {name}\n1 SEX {sex}\n{birth}1 DEAT Y\n{links}"
    bring_in(folder, "family.ged", gedcom(records))
    return {name: record(f"@{name}@") for name in people}
