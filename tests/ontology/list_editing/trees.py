"""Lists written as text: "a(b c) d" has the top terms a and d, and b and c under a."""

import re
from dataclasses import replace

from ontology.definition import ListDefinition, NodeDefinition, ProjectDefinition
from ontology.list_editing.tree import Tree

ROOT = "urn:t:root"


def iri(name):
    return f"urn:t:{name}"


def list_of(text, **changes):
    """A name that comes twice is one node with two parents. `changes` replace parts of nodes, by name."""
    children, path, last = {"root": []}, ["root"], None
    for token in re.findall(r"[()]|\w+", text):
        if token == "(":
            path.append(last)
        elif token == ")":
            path.pop()
        else:
            children[path[-1]].append(last := token)
            children.setdefault(token, [])

    def parts(name):
        own = {"iri": iri(name), "name": name, "labels": {"en": name}}
        return own | {"children": tuple(map(iri, children[name]))} | changes.get(name, {})

    nodes = tuple(NodeDefinition(**parts(name)) for name in children if name != "root")
    return ListDefinition(**parts("root"), nodes=nodes)


def model_of(*lists):
    return ProjectDefinition(shortcode="0A01", shortname="trees", lists=lists)


def tree_of(text, **changes):
    return Tree.of(model_of(list_of(text, **changes)), ROOT)


def again(edit):
    return Tree(edit.after, edit.after.lists[0])


def shape(root):
    """The list as text, by its labels."""
    nodes = {node.iri: node for node in root.nodes}

    def below(node):
        terms = (nodes[child] for child in node.children)
        return " ".join(label(each) + (f"({below(each)})" if each.children else "") for each in terms)

    return below(root)


def label(node):
    return node.labels.get("en") or next(iter(node.labels.values()))


def named(root, name):
    return next(node for node in root.nodes if node.name == name)


def rerooted(root, name):
    return replace(root, iri=iri(name), name=name, labels={"en": name})
