"""The forms that DSP's data XML takes."""

import base64
from datetime import UTC, datetime

import pytest

from sweet.exchange.importing import limits
from tests.exchange.importing.files import (
    HIDDEN,
    content,
    document,
    errors,
    labels,
    letter,
    prop,
    record,
    row,
    values,
    warnings,
)


def test_every_kind_of_value_is_read(cast, bring):
    job = bring(
        cast.owner,
        letter(
            "a",
            prop("source", "https://example.org/a", tag="uri"),
            prop("signed", "1", tag="boolean"),
            prop("received", "2019-10-23T13:45:12+01:00", tag="time"),
            prop("passage", "12.5:14.2", tag="interval"),
            prop("seal", "#00ff00", tag="color"),
            prop("place", "2661604", tag="geoname"),
            sent="JULIAN:BCE:0700:0600",
            genre="love",
            pages="3",
            price="1.50",
        ),
    )
    assert (errors(job), warnings(job), job.values) == ([], [], 11)
    assert values(cast.owner, "A") == {
        "title": ["A title"],
        "source": ["https://example.org/a"],
        "signed": [True],
        "received": ["2019-10-23T12:45:12Z"],
        "passage": ["12.5 - 14.2"],
        "seal": ["#00ff00"],
        "place": ["2661604"],
        "sent": ["JULIAN:0700 BCE:0600 BCE"],
        "genre": ["love"],
        "pages": [3],
        "price": ["1.50"],
    }


def test_an_era_on_an_islamic_date_is_ignored_with_a_warning(cast, bring):
    assert bring(cast.owner, letter("a", sent="ISLAMIC:CE:1441:CE:1442")).warnings == 1
    assert values(cast.owner, "A")["sent"] == ["ISLAMIC:1441:1442"]


def test_the_oldest_form_has_no_namespace_bare_names_and_base64(cast, bring):
    encoded = base64.b64encode("<p>Grüße</p>".encode()).decode()
    job = bring.file(
        cast.owner,
        f"""<knora shortcode="0a01" ontology="letters">
        <resource unique_id="a" label="A" restype="Letter">
          <text-prop name="title"><text encoding="utf8">Old</text></text-prop>
          <text-prop name="letters:text"><text encoding="hex64">{encoded}</text></text-prop>
        </resource>
        <link id="l" label="L"><resptr-prop name="knora-api:hasLinkTo"><resptr>a</resptr></resptr-prop></link>
        </knora>""",
    )
    assert errors(job) + warnings(job) == []
    assert values(cast.owner, "A") == {"title": ["Old"], "text": ["<text><p>Grüße</p></text>"]}
    assert values(cast.owner, "L") == {"hasLinkTo": ["A"]}


def test_texts_lose_the_indentation_of_the_file_and_keep_their_own(cast, bring):
    verse = "\n      Roses are red,\n        violets blue.\n    "
    bring(
        cast.owner,
        letter(
            "a", prop("text", "\n    Dear <em>Sir</em> &amp;\n    Madam\n  ", encoding="xml"), summary=verse
        ),
        letter("b", prop("summary", " as\n it is ", **{"xml:space": "preserve"})),
        letter("c", prop("text", "&lt;b&gt; is\nplain", encoding="utf8")),
    )
    assert values(cast.owner, "A")["summary"] == ["Roses are red,\n  violets blue."]
    assert values(cast.owner, "A")["text"] == ["<text>Dear <em>Sir</em> &amp;\nMadam</text>"]
    assert values(cast.owner, "B")["summary"] == [" as\n it is "]
    assert values(cast.owner, "C")["text"] == ["<text>&lt;b&gt; is<br/>plain</text>"]


def test_links_in_a_text_and_its_footnotes_name_ids_of_the_file(cast, bring):
    note = "&lt;a class=&quot;salsah-link&quot; href=&quot;IRI:q:IRI&quot;&gt;Q&lt;/a&gt;"
    text = f'<a class="salsah-link" href="IRI:p:IRI">P</a><footnote content="{note}"/>'
    bring(cast.owner, letter("a", text=text), record("Person", "p"), record("Person", "q"))
    assert sorted(each.target.label for each in row("A").outgoing.all()) == ["P", "Q"]
    assert "IRI:" not in values(cast.owner, "A")["text"][0]


def test_repeated_properties_orders_comments_and_languages(cast, bring):
    second = prop("keyword", "zwei", order="1", comment="by hand", **{"xml:lang": "de"})
    bring(cast.owner, letter("a", second, prop("keyword", "one", order="0")))
    found = [(v.data["text"], v.language, v.comment) for v in content(cast.owner, "A").values][1:]
    assert found == [("one", "", ""), ("zwei", "de", "by hand")]


def test_permissions_restrict_records_and_hide_values_wherever_they_are_defined(cast, bring):
    job = bring(
        cast.owner,
        '<permissions id="open"><allow group="UnknownUser">V</allow></permissions>',
        '<permissions id="few"><allow group="UnknownUser">RV</allow></permissions>',
        letter("a", prop("keyword", "secret", permissions="hidden"), more='permissions="open"'),
        letter("b", more='permissions="few"'),
        HIDDEN,
    )
    assert (row("A").restricted, row("B").restricted) == (False, True)
    assert [value.private for value in content(cast.owner, "A").values] == [False, True]
    assert [each[:31] for each in warnings(job)] == ['line 3: The permissions "few" k']


def test_permissions_that_are_not_defined_hide_what_they_are_on(cast, bring):
    job = bring(cast.owner, HIDDEN, letter("a", more='permissions="hiden"'), skip_invalid=True)
    assert errors(job) == [
        'line 3: The file has no <permissions> with the id "hiden". Did you mean "hidden"?'
    ]
    assert row("A").restricted


def test_iris_arks_and_creation_dates_are_kept(cast, bring):
    bring(
        cast.owner,
        letter(
            "a", more='iri="http://rdfh.ch/0A01/a-letter" creation_date="1999-12-31T23:59:59.9999999+01:00"'
        ),
        letter("b", more='ark="ark:/72163/080c-779b9990a0c3f-6e"'),
    )
    assert row("A").iri_in(cast.project) == "http://rdfh.ch/0A01/a-letter"
    assert row("A").created_at == datetime(1999, 12, 31, 22, 59, 59, 999999, UTC)
    # The example in the documentation of DSP's own converter.
    assert row("B").iri_in(cast.project) == "http://rdfh.ch/080C/Ef9heHjPWDS7dMR_gGax2Q"


def test_a_valid_value_in_the_wrong_element_is_taken_with_a_warning(cast, bring):
    job = bring(cast.owner, letter("a", prop("source", "https://example.org/a")))
    assert warnings(job) == ['line 2: "Source": This is given as <text>, but the property takes <uri>.']
    assert values(cast.owner, "A")["source"] == ["https://example.org/a"]


@pytest.mark.parametrize(
    ("faulty", "expected"),
    [
        (letter("a"), 'The id "a" is already used (line 2)'),
        (letter("b", more='iri="http://example.org/1"'), "is already used (line 2)"),
        (letter("b", more='iri="no iri"'), "is not a valid IRI"),
        (letter("b", more='ark="ark:/1"'), "is not an ARK"),
        (letter("b", more='creation_date="today"'), "is not a creation date"),
        (letter("b", more='lable="x"'), 'cannot have the attribute "lable". Did you mean "label"?'),
        (letter("b", label=" "), "A record needs a label."),
        (record("Leter", "b"), 'no class "letters:Leter". Did you mean "letters:Letter"?'),
        (record("Agent", "b"), "is abstract"),
        (record("My Letter", "b"), "cannot contain spaces"),
        ("<resorce/>", 'Did you mean "resource"?'),
        (letter("b", "loose words"), "stands outside any value element"),
        (letter("b", author="x|y"), "is neither an id nor an IRI"),
        (letter("b", author="a"), "but this field takes: Agent"),
        (letter("b", prop("summary", "a <b>c</b>", encoding="utf8")), "cannot hold markup"),
        (letter("b", prop("summary", "a", tag="resptr")), "A link cannot be read as another kind"),
        (letter("b", prop("text", "%%", encoding="hex64")), "must be UTF-8 in base64"),
        (letter("b", prop("keyword", "x", "y", order="0")), "differ from the others"),
        (letter("b", sent="GREGORIAN:CE:2000:CE:1900"), "The period ends (1900) before it starts (2000)."),
        (letter("b", genre="lvoe"), 'Did you mean "Love"?'),
    ],
)
def test_a_fault_is_told_with_its_line_and_nothing_is_stored(cast, bring, faulty, expected):
    job = bring(cast.owner, letter("a", more='iri="http://example.org/1"'), faulty)
    assert any(each.startswith("line 3: ") and expected in each for each in errors(job)), errors(job)
    assert (job.status, labels()) == ("refused", [])


def test_lines_are_counted_beyond_65535(cast, bring):
    assert errors(bring(cast.owner, *[""] * 70_000, letter("a", pages="x")))[0].startswith("line 70002: ")


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("utf-8", "utf-8-sig"),
        ("utf-8", "utf-16"),
        ("utf-16", "utf-8"),
        ("iso-8859-1", "cp1252"),
        ("", "utf-16-be"),
    ],
)
def test_the_encoding_is_found(cast, bring, declared, encoding):
    declaration = f'\r\n<?xml version="1.0" encoding="{declared}"?>\r\n' if declared else ""
    bring.file(cast.owner, (declaration + document(letter("a", title="“Müller”"))).encode(encoding))
    assert values(cast.owner, "A")["title"] == ["“Müller”"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (document(letter("a"), "<resource>").encode(), "line 4: The XML is not well-formed"),
        (document(letter("a"), letter("b", title="&nbsp;")).encode(), "line 3: The XML is not well-formed"),
        (
            document(letter("a"), letter("ü")).encode("cp1252"),
            "line 3: This line is not in the encoding UTF-8",
        ),
        (
            b'<!-- x -->\n<!DOCTYPE k [<!ENTITY e SYSTEM "other.txt">]><knora/>',
            "line 2: A DOCTYPE is not allowed",
        ),
        (b"<TEI/>", "line 1: The outermost element is <TEI>"),
        (b"label;title", ": This is not an XML file"),
        (
            document(letter("a", text="<em>" * 300)).encode(),
            "line 2: Elements can be nested at most 256 deep",
        ),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_even_if_errors_are_skipped(cast, bring, text, expected):
    job = bring.file(cast.owner, text, skip_invalid=True)
    assert errors(job)[0].startswith(expected)
    assert (job.status, labels()) == ("refused", [])


def test_the_limits_on_size_hold(cast, bring, monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECORD_BYTES", 100_000)
    monkeypatch.setattr(limits, "MAX_RECORDS", 2)
    assert "A record can take up at most" in errors(bring(cast.owner, letter("a", summary="x" * 300_000)))[0]
    assert "line 4: One file can hold at most 2" in errors(bring(cast.owner, *map(letter, "abc")))[0]
