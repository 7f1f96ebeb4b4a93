"""Links to records."""

from standoff import from_xml, link_targets, retarget

XML = (
    '<text><a class="salsah-link" href="{0}">a</a><a href="http://x.org">b</a>'
    '<footnote content="&amp;amp; &lt;a class=&quot;salsah-link&quot; href=&quot;{1}&quot;&gt;c&lt;/a&gt;"/>'
    '<a class="salsah-link" href="{0}">d</a><a class="salsah-link" href="r3">e</a></text>'
)


def test_targets_include_those_in_footnotes_once_each():
    assert link_targets(from_xml(XML.format("r1", "r2"))) == ("r1", "r2", "r3")


def test_retarget_changes_only_the_named_records():
    targets = {"r1": "r2", "r2": "urn:b", "http://x.org": "never"}
    assert retarget(from_xml(XML.format("r1", "r2")), targets) == from_xml(XML.format("r2", "urn:b"))
