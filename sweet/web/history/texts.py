"""The comparison of two texts as HTML."""

from collections.abc import Iterable

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from sweet.web.editor.widgets import Page
from sweet.web.history.passages import NOTE_END, NOTE_START, RULE, Mark, Marks, Passage
from sweet.web.history.words import Kind, Stretch, compare_words

_NAMES = {
    "em": gettext_lazy("italic"),
    "strong": gettext_lazy("bold"),
    "u": gettext_lazy("underlined"),
    "strike": gettext_lazy("struck out"),
    "sub": gettext_lazy("subscript"),
    "sup": gettext_lazy("superscript"),
    "cite": gettext_lazy("a citation"),
    "code": gettext_lazy("code"),
    "ol": gettext_lazy("in a numbered list"),
    "ul": gettext_lazy("in a bulleted list"),
    "th": gettext_lazy("a table heading"),
    "td": gettext_lazy("a table cell"),
    "blockquote": gettext_lazy("a quotation"),
    "pre": gettext_lazy("preformatted"),
}
_DRAWN = frozenset({"em", "strong", "sub", "sup", "code"})


def compared_text(page: Page, old: Passage, new: Passage) -> SafeString | None:
    """None where a reader would see no difference."""
    stretches = compare_words(old, new)
    if all(stretch.kind in (Kind.SAME, Kind.FOLDED) for stretch in stretches):
        return None
    return mark_safe("".join(_html(page, stretch) for stretch in stretches))


def _html(page: Page, stretch: Stretch) -> str:
    if stretch.kind is Kind.FOLDED:
        count = len(stretch.text.split())
        message = ngettext("{count:,} unchanged word", "{count:,} unchanged words", count)
        return format_html(' <span class="fold">{}</span> ', message.format(count=count))
    words = _words(stretch)
    if stretch.kind is Kind.SAME:
        return words
    if stretch.kind is Kind.REFORMATTED:
        return format_html("<mark>{}</mark>{}", words, _aside(_reformatting(page, stretch)))
    links = _aside(_name(page, mark) for mark in stretch.marks if mark.target)
    element, spoken = ("ins", _("Added:")) if stretch.kind is Kind.ADDED else ("del", _("Removed:"))
    return format_html('<{0} data-spoken="{1}">{2}{3}</{0}>', element, spoken, words, links)


def _words(stretch: Stretch) -> SafeString:
    html = str(escape(stretch.text))
    if stretch.kind in (Kind.ADDED, Kind.REMOVED):
        html = html.replace("\n", "¶\n" if stretch.kind is Kind.ADDED else "¶")
    html = html.replace(NOTE_START, format_html('<span class="bracket">[{} </span>', _("Footnote:")))
    html = html.replace(NOTE_END, '<span class="bracket">]</span>').replace(RULE, "⸻")
    for name in sorted(mark.name for mark in stretch.marks if mark.name in _DRAWN):
        html = f"<{name}>{html}</{name}>"
    return mark_safe(html)


def _reformatting(page: Page, stretch: Stretch) -> list[str]:
    def names(marks: Marks) -> list[str]:
        return [_name(page, mark) for mark in sorted(marks)]

    return [
        *(_("no longer {format}").format(format=name) for name in names(stretch.earlier - stretch.marks)),
        *(_("now {format}").format(format=name) for name in names(stretch.marks - stretch.earlier)),
    ]


def _aside(remarks: Iterable[str]) -> str:
    text = "; ".join(remarks)
    return format_html("<small> ({})</small>", text) if text else ""


def _name(page: Page, mark: Mark) -> str:
    if mark.name == "a.salsah-link":
        label = page.label_of(mark.target) or _("A record that is not available")
        return _("a link to “{label}”").format(label=label)
    if mark.target:
        return _("a link to {address}").format(address=mark.target)
    if mark.name in _NAMES:
        return str(_NAMES[mark.name])
    return _("a heading of level {level}").format(level=mark.name.removeprefix("h"))
