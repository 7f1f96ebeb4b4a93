"""Random XML of the standard mapping, nested freely, written by lxml rather than by our own code."""

from hypothesis import strategies as st
from lxml import etree

NAMES = "em strong u strike sub sup cite code p h1 h2 h3 h4 h5 h6 ol ul li table thead tbody tr th td"
PLAIN_ELEMENTS = [*NAMES.split(), "pre", "blockquote", "br", "hr"]
characters = st.text("ab <>&\"'\n\t\xa0é😀𝔄]", max_size=5)
notes = st.sampled_from(
    ["", "x", 'A &amp; B &lt; "C"', "<em>a</em>\n<br/>", '<a href="http://a.example">😀</a>']
)
heads = st.one_of(
    st.tuples(st.sampled_from(PLAIN_ELEMENTS), st.just({})),
    st.tuples(st.just("a"), st.just({"href": "https://example.org/?a=1&b=é"})),
    st.tuples(st.just("a"), st.just({"class": "salsah-link", "href": "IRI:a b:IRI"})),
    st.tuples(st.just("a"), st.just({"class": "internal-link", "href": "#top"})),
)
footnotes = notes.map(lambda content: (("footnote", {"content": content}), False, []))
nodes = st.recursive(
    characters | footnotes,
    lambda inner: st.tuples(heads, st.booleans(), st.lists(inner, max_size=4)),
    max_leaves=20,
)


def _fill(parent, children, ids):
    for child in children:
        if isinstance(child, tuple):
            (name, attributes), has_id, inside = child
            element = etree.SubElement(
                parent, name, attributes | ({"id": f"i {next(ids)}"} if has_id else {})
            )
            _fill(element, inside, ids)
        elif len(parent):
            parent[-1].tail = (parent[-1].tail or "") + child
        else:
            parent.text = (parent.text or "") + child


@st.composite
def documents(draw):
    root = etree.Element("text", draw(st.sampled_from([{}, {"documentType": "html"}])), id="top")
    _fill(root, draw(st.lists(nodes, max_size=5)), iter(range(10_000)))
    return etree.tostring(root, encoding="unicode")


def canonical(xml):
    return etree.tostring(etree.fromstring(xml.encode()), method="c14n", with_comments=False)
