"""The merge of a stored model and a file, each edited at random."""

import json
from copy import deepcopy
from random import Random

from ontology.checks import check
from ontology.differences import differences_of
from sweet.projects.updating.comparing import told_clashes, told_differences
from sweet.projects.updating.matching import aligned
from sweet.projects.updating.merging import merge
from sweet.projects.updating.words import Words
from tests.ontology.formats.project_json.files import link, node, prop, read, record_class
from tests.projects.test_updating import drop, first_file

ROUNDS = 40


def branches(parent):
    for child in parent["nodes"]:
        yield parent, child
        yield from branches(child)


def edit_entities(file, random, mark):
    ontology = file["project"]["ontologies"][0]
    properties, classes = ontology["properties"], ontology["resources"]
    some, owner = random.choice(properties), random.choice(classes)
    field = {"propname": f":{some['name']}", "cardinality": random.choice(["1", "0-1", "0-n"])}
    renamed = json.dumps(file).replace(f'"name": "{some["name"]}"', f'"name": "r{mark}"')
    random.choice(
        [
            lambda: random.choice([some, owner])["labels"].update({random.choice(["en", "de"]): mark}),
            lambda: properties.append(
                random.choice([prop(f"p{mark}"), link(f"p{mark}", f":{owner['name']}")])
            ),
            lambda: classes.append(
                record_class(f"C{mark}", {f":{some['name']}": "1"}, super=f":{owner['name']}")
            ),
            lambda: owner["cardinalities"].append(field),
            lambda: random.shuffle(owner["cardinalities"]),
            lambda: some.update(object="IntValue", gui_element="Spinbox", gui_attributes={}),
            lambda: some.update(gui_element="Textarea"),
            lambda: drop(file, random.choice([some, owner])["name"]),
            lambda: file.update(json.loads(renamed.replace(f'":{some["name"]}"', f'":r{mark}"'))),
        ]
    )()


def edit_terms(file, random, mark):
    root = file["project"]["lists"][0]
    root["nodes"] = root["nodes"] or [node(f"t{mark}")]
    parent, term = random.choice(list(branches(root)))
    step = random.choice(["add", "remove", "move", "move", "label"])
    if step == "add":
        term["nodes"].insert(0, node(f"n{mark}"))
    elif step == "label":
        term["labels"]["en"] = mark
    else:
        parent["nodes"].remove(term)
        if step == "move":
            random.choice([root, *(each for _above, each in branches(root))])["nodes"].append(term)


def edited(random, side):
    file = first_file()
    for number in range(4):
        tried = deepcopy(file)
        random.choice([edit_entities, edit_terms])(tried, random, f"{side}{number}")
        ontology = tried["project"]["ontologies"][0]
        if ontology["properties"] and ontology["resources"] and not read(tried).report.errors:
            file = tried
    return read(file).definition


def merged(base, stored, given):
    sides = aligned(base, stored, given, {}, is_rdf=False)
    result = merge(sides, is_rdf=False)
    told = list(told_differences(stored, result.after, sides.renamed))
    assert bool(told) == bool(differences_of(stored, result.after))
    assert len(told_clashes(result.clashes, Words(sides.base, sides.given, stored))) <= len(result.clashes)
    return result


def test_one_side_alone_gets_its_way_and_both_together_leave_nothing_dangling():
    base, sound = read(first_file()).definition, 0
    for seed in range(ROUNDS):
        random = Random(seed)
        stored, given = edited(random, "s"), edited(random, "f")
        for ours, theirs, expected in ((stored, base, stored), (base, given, given)):
            result = merged(base, ours, theirs)
            assert (result.clashes, differences_of(result.after, expected).pairs) == ((), []), seed

        after = merged(base, stored, given).after
        errors = [each.message for each in check(after).errors]
        # Two sides can contradict each other about inheritance. Such an update is refused.
        assert all("inherit" in each for each in errors), (seed, errors)
        sound += not errors
        names = {part.name for part in (*after.classes, *after.properties, *after.lists[0].nodes)}
        for side in (stored, given):
            added = {part.name for part in (*side.classes, *side.properties, *side.lists[0].nodes)}
            assert {name for name in added if name[0] in "pCn" and name[-1].isdigit()} <= names, seed
    assert sound > ROUNDS * 0.9
