"""Filters by value, and the counts in the menus."""

from dataclasses import replace

from ontology.iris import list_node_iri
from sweet.resources.content import GivenValue
from sweet.web.workbench.grid import value_menus
from tests.cast import Cast
from tests.lab import lab_definition
from tests.remodel import drop_field
from tests.web.grid.pages import counts, labels, menu, show
from tests.web.pages import dom, text_of


def test_values_filter_the_records(cast, owner):
    ada, bob = cast.person("Ada"), cast.person("Bob")
    # 4 October 1582 in the Julian calendar is 14 October in the Gregorian; 1300 AH began in November 1882.
    cast.letter("A", genre="love", sent="JULIAN:1582-10-04", pages=5, signed=True, author=[ada.uid, bob.uid])
    cast.letter("B", genre="private", sent="1850-1890", pages=50, signed=False, author=bob.uid, price="1.50")
    cast.letter("C", genre="invoice", sent="ISLAMIC:1300-01-01", received="2020-03-04T23:59:59Z")
    expected = {
        "is.letters:genre=private": "AB",
        "is.letters:genre=love&is.letters:genre=Business": "AC",
        "is.letters:genre=private&is.letters:signed=no": "B",
        "is.letters:signed=yes": "A",
        f"is.letters:author={ada.uid}": "A",
        f"is.letters:author={ada.uid}&is.letters:author={bob.uid}": "AB",
        "from.letters:sent=14 October 1582&to.letters:sent=14 October 1582": "A",
        "to.letters:sent=13 October 1582": "",
        "to.letters:sent=4 October 1582 Julian": "A",
        "from.letters:sent=November 1882&to.letters:sent=1882": "BC",
        "from.letters:sent=1883": "B",
        "from.letters:pages=5&to.letters:pages=49": "A",
        "from.letters:price=1,5": "B",
        "from.letters:received=4 March 2020&to.letters:received=2020-03-04": "C",
        "from.letters:received=2020-03-05 00:00Z": "",
    }
    pages = {query: show(owner, cast, query) for query in expected}
    assert {query: "".join(labels(page)) for query, page in pages.items()} == expected
    assert {page.status_code for page in pages.values()} == {200}


def test_counts_respect_the_other_filters_but_not_their_own(cast, owner):
    attic, ada = cast.record("Archive", "Attic"), cast.person()
    cast.letter("A", genre="love", signed=True, author=ada.uid, keeper=attic.uid, state="published")
    cast.letter("B", genre="family", author=ada.uid)
    cast.record("Postcard", "C", title="T", sent="1900", genre="love", signed=True, keeper=attic.uid)
    cast.letter("D", genre="invoice", signed=False)
    chosen = "is.letters:genre=private&state=draft"

    def counted(name, more=""):
        return counts(menu(owner, cast, name, f"{chosen}&{more}"))

    assert counted("state") == {"Draft": 2, "In Curation": 0, "Published": 1, "Withdrawn": 0}
    assert counted("type") == {"Letter": 2, "Postcard": 1}
    assert counted("owner") == {"Me": 2, "Nobody": 0}
    assert counted("provider") == {"Attic": 1}
    terms = {"Private": 2, "Love": 1, "Family": 1, "Business": 1, "Invoice": 1}
    assert counted("values", "property=letters:genre") == terms
    assert counted("values", "property=letters:signed") == {"Yes": 1, "No": 0}
    assert counted("values", "property=letters:author") == {"Ada": 1}
    assert counted("values", "property=letters:author&find=bo") == {}

    first, *_, last = dom(menu(owner, cast, "values", f"{chosen}&property=letters:genre")).xpath("//a/@href")
    assert labels(owner.get(first)) == ["Ada", "Attic", "B", "C", "D"]
    assert labels(owner.get(last)) == ["B", "C", "D"]


def test_a_term_counts_each_record_once_and_under_each_parent(db, as_user, monkeypatch):
    model = lab_definition()
    measles, (diseases,) = list_node_iri("0B01", "disease", "measles"), model.lists
    nodes = tuple(replace(n, children=(measles,)) if n.name == "cancer" else n for n in diseases.nodes)
    lab, client = Cast(replace(model, lists=(replace(diseases, nodes=nodes),))), as_user("owner")
    mouse = lab.record("Organism", "Mouse")
    lab.record("Protocol", "A", topic=[GivenValue(name, type="list") for name in ("malaria", "measles")])
    lab.record("Protocol", "B", topic=GivenValue(mouse.uid, type="link"))

    def counted(more=""):
        return counts(menu(client, lab, "values", f"property=letters:topic&{more}"))

    assert counted() == {"Infection": 1, "Malaria": 1, "Measles": 1, "Cancer": 1, "Mouse": 1}
    assert labels(show(client, lab, f"is.letters:topic=cancer&is.letters:topic={mouse.uid}")) == ["A", "B"]
    monkeypatch.setattr(value_menus, "SHOWN", 2)
    assert counted() == {"Infection": 1, "Cancer": 1, "Mouse": 1}
    assert counted("find=mal") == {"Malaria": 1}
    opener = dom(menu(client, lab, "values", "property=letters:topic")).xpath("//*[@class='opener']/@hx-get")
    assert counts(client.get(opener[0])) == {"Malaria": 1, "Measles": 1}


def test_nothing_hidden_counts_or_matches_for_an_outsider(cast, as_user):
    attic, draft = cast.record("Archive", "Attic", state="published"), cast.person("Marker")
    private = {"genre": "love", "signed": True, "pages": 7, "keeper": attic.uid}
    hidden = {name: GivenValue(value, private=True) for name, value in private.items()}
    cast.letter("Public", state="published", author=draft.uid, paper="laid", **hidden)
    cast.letter("Draft", **private)
    cast.letter("Restricted", state="published", restricted=True, **private)
    drop_field(cast, "Letter", "paper")
    outsider = as_user("outsider")
    for query in (
        *("is.letters:genre=love", "is.letters:signed=yes", "from.letters:pages=1", "is.letters:paper=laid"),
        *(f"is.letters:keeper={attic.uid}", f"provider={attic.uid}", f"is.letters:author={draft.uid}"),
        *("owner=nobody", "owner=@owner", "state=draft"),
    ):
        page = show(outsider, cast, query)
        assert labels(page) == [], query
        assert "Marker" not in page.content.decode()
    for name in ("genre", "signed", "keeper", "author", "paper"):
        assert not any(counts(menu(outsider, cast, "values", f"property=letters:{name}")).values()), name
    assert counts(menu(outsider, cast, "provider")) == counts(menu(outsider, cast, "owner")) == {}
    assert counts(menu(outsider, cast, "state")) == {"Published": 2}
    assert counts(menu(outsider, cast, "type")) == {"Agent": 1, "Archive": 1, "Letter": 1}
    assert "Contact" not in text_of(menu(outsider, cast, "columns"), "//ul")


def test_every_menu_opens_and_its_forms_keep_the_address(cast, owner):
    cast.letter()
    for address in dom(show(owner, cast, "state=draft")).xpath("//details/@hx-get"):
        assert dom(owner.get(address)).xpath("//li")
    for address in dom(menu(owner, cast, "values", "state=draft")).xpath("//li/button/@hx-get"):
        assert owner.get(address + "&find=%00%25&under=x").status_code == 200
    form = dom(menu(owner, cast, "values", "state=draft&from.letters:sent=1850&property=letters:sent")).forms[
        0
    ]
    assert dict(form.form_values()) == {"state": "draft", "from.letters:sent": "1850", "to.letters:sent": ""}
