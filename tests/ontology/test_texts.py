"""Picking a language, folding, and the nearest match."""

import pytest
from django.utils import translation

from ontology.texts import did_you_mean, fold, pick


@pytest.mark.parametrize(
    ("texts", "picked"),
    [
        ({"en": "Letter", "de": "Brief"}, "Brief"),
        ({"fr": "Lettre", "en": "Letter"}, "Letter"),
        ({"fr": "Lettre", "": "Epistula"}, "Epistula"),
        ({"fr": "Lettre"}, "Lettre"),
        ({}, "name"),
    ],
)
def test_the_language_of_the_reader_then_english_then_any(texts, picked):
    with translation.override("de-ch"):
        assert pick(texts, "name") == picked


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("Müller", "muller"),
        ("Mu\u0308ller", "muller"),
        ("Straße", "strasse"),
        ("Łódź Ørsted Æsop", "lodz orsted aesop"),
        ("İstanbul", "istanbul"),
        ("Λόγος", "λογοσ"),
        ("ﬁn", "fin"),
        ("한글", "한글"),
    ],
)
def test_folding_drops_case_and_accents(text, folded):
    assert fold(text) == folded


def test_only_a_near_match_is_suggested():
    assert did_you_mean("leter", ["Postcard", "Letter"]) == ' Did you mean "Letter"?'
    assert did_you_mean("Coin", ["Postcard", "Letter"]) == ""
