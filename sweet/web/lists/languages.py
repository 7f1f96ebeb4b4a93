"""The languages that the list editor offers."""

from collections import Counter
from weakref import WeakKeyDictionary

from django.conf.locale import LANG_INFO
from django.utils.translation import gettext as _

from ontology.lists import TermList
from ontology.texts import reading_language
from sweet.web.editor.languages import SUGGESTED_LANGUAGES

_OWN_NAMES = dict(SUGGESTED_LANGUAGES)
_counted: WeakKeyDictionary[TermList, Counter[str]] = WeakKeyDictionary()


def language_name(code: str) -> str:
    if not code:
        return _("No language")
    return _OWN_NAMES.get(code) or LANG_INFO.get(code, {}).get("name_local") or code


def label_counts(term_list: TermList) -> Counter[str]:
    """How many terms have a label in each language."""
    if term_list not in _counted:
        nodes = term_list.definition.nodes
        _counted[term_list] = Counter(code for node in nodes for code in node.labels)
    return _counted[term_list]


def list_languages(term_list: TermList) -> list[str]:
    """The one for new terms first: the reader's own, unless the list is written only in others."""
    used = [code for code, _count in label_counts(term_list).most_common()]
    used = list(dict.fromkeys([*used, *term_list.definition.labels]))
    return sorted(used, key=lambda code: code != reading_language()) or [reading_language()]


def language_choices(term_list: TermList | None = None) -> list[tuple[str, str]]:
    first = list_languages(term_list) if term_list else []
    return [(code, language_name(code)) for code in dict.fromkeys([*first, reading_language(), *_OWN_NAMES])]
