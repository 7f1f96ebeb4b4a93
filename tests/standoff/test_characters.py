"""Which characters stored text holds."""

import unicodedata

from hypothesis import given
from hypothesis import strategies as st

from standoff.characters import clean_text, normalize


def test_breaks_become_line_feeds_and_unwritable_characters_go():
    assert clean_text("a\r\nb\x0bc\u2029d\x00\x1b\te\u0301\ud800") == "a\nb\nc\nd\té\ufffd"


@given(st.text(max_size=150), st.sampled_from(["NFC", "NFKD"]))
def test_normalising_agrees_with_unicode(text, form):
    assert normalize(form, text) == unicodedata.normalize(form, text)


def test_a_pile_of_accents_is_sorted_in_pieces_and_loses_none():
    below, above = "\u0323", "\u0301"
    assert clean_text("x" + (above + below) * 200) == "x" + (below * 100 + above * 100) * 2
