"""Indented lists as people paste them."""

import pytest

from ontology.list_editing.outline import MAX_LINES, read_outline
from ontology.list_editing.pasting import paste
from ontology.list_editing.wording import ListEditError
from tests.ontology.list_editing.trees import ROOT, iri, named, shape, tree_of


def pasted(text, into="", parent=ROOT, **options):
    outline = read_outline(text, "en", **options)
    assert outline.faults == ()
    return paste(tree_of(into), parent, outline.items)[0].after.lists[0]


@pytest.mark.parametrize(
    "text",
    [
        "A\n\tB\n\t\tC\n\tD\nE",
        "\ufeff  A\r\n    B\r\n\r\n       C  \r\n    D\r\n  E\r\n",
        "A\n\u00a0\u00a0B\n\u00a0\u00a0\u00a0\u00a0C\n\u00a0\u00a0D\nE",
        "- A\n  * B\n    + C\n  - D\n- E",
        "* A\n** B\n*** C\n** D\n* E",
        "# A\n## B\n- C\n## D\n# E",
        "•\tA\no\tB\n\uf0a7\tC\no\tD\n•\tE",
        "A\n- B\n  - C\n- D\nE",
        "1. A\n1.1. B\n1.1.1 C\n1.2 D\n2. E",
        "1 A\n1.1 B\n1.1.1 C\n1.2 D\n2 E",
        "1.\tA\na.\tB\ni.\tC\nb.\tD\n2.\tE",
        "I. A\n   (1) B\n       a) C\n   (2) D\nII. E",
        "1. A\n   1. B\n      1. C\n   2. D\n2. E",
        "A\tB\tC\nA\tD\t\nE\t\t",
        "A\tB\tC\n\tD\t\nE\t\t",
        "\tA\t\t\n\t\tB\t\n\t\t\tC\n\t\tD\t\n\tE\t\t",
    ],
)
def test_the_ways_to_write_one_tree(text):
    assert shape(pasted(text)) == "A(B(C) D) E"


@pytest.mark.parametrize(
    "text",
    [
        "E. coli\nA. thaliana\nC. elegans",
        "19. Jahrhundert\n20. Jahrhundert",
        "1.5 mm\n2 mm\n35 mm",
        "-20 °C\n*Urform\n#1\nMS_12-3/a (v)",
        "o antiphon\nI Kings\nII Kings",
        '"Quoted"\nLetter, private\ncôte\ncote',
    ],
)
def test_what_only_looks_like_a_marker_stays(text):
    assert [node.labels["en"] for node in pasted(text).nodes] == text.split("\n")


def test_letters_run_on_past_i():
    text = "\n".join(f"{letter}) T{letter}" for letter in "abcdefghij")
    assert shape(pasted(text)) == "Ta Tb Tc Td Te Tf Tg Th Ti Tj"


def test_markers_can_be_kept():
    assert (
        shape(pasted("1. Jahrhundert\n2. Jahrhundert", keep_markers=True)) == "1. Jahrhundert 2. Jahrhundert"
    )


def test_columns_can_hold_a_definition_and_aliases():
    root = pasted('A\t"One\n""two"""\tx\t\ty\n\tB\t\tz', describing_columns=True)
    assert shape(root) == "A(B)"
    assert (named(root, "a").comments, named(root, "a").aliases) == ({"en": 'One\n"two"'}, {"en": ("x", "y")})
    assert (named(root, "b").comments, named(root, "b").aliases) == ({}, {"en": ("z",)})


def test_terms_that_are_there_are_not_doubled():
    assert shape(pasted("B\n\tnew\nc\nlast", "a(b(old) c)", iri("a"))) == "a(b(old new) c last)"


def test_a_second_definition_is_not_dropped():
    with pytest.raises(ListEditError, match='Line 2: "Mercury" already stands there'):
        pasted("Mercury\tplanet\nMercury\tmetal", describing_columns=True)


def test_faults_name_their_lines():
    text = 'A\t"two\nlines"\n\n  C\n- \nD\t\tE\n' + "x" * 1001
    faults = [str(each) for each in read_outline(text, "en").faults]
    assert [each.partition(":")[0] for each in faults] == ["Line 4", "Line 5", "Line 6", "Line 7"]
    for fault, said in zip(faults, ("indented like none", "no label", 'before "E"', "limit is"), strict=True):
        assert said in fault


def test_too_much_is_refused():
    assert "at most 20,000 lines" in read_outline("a\n" * (MAX_LINES + 1), "en").faults[0].message
    deep = read_outline("\n".join(" " * level + "a" for level in range(31)), "en")
    assert [str(each) for each in deep.faults] == ["Line 31: A list can have at most 30 levels."]
