"""Template tags that every page uses."""

import json
from collections.abc import Mapping
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from django import template
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.safestring import SafeString

from workflow.models import State

register = template.Library()


@register.simple_tag
def asset(name: str) -> str:
    """The address of a built file, whose name holds a hash of its content."""
    path = settings.RESOURCES_DIR / "static" / "dist" / "manifest.json"
    try:
        return f"{settings.STATIC_URL}{_manifest(path, path.stat().st_mtime_ns)[name]}"
    except FileNotFoundError:
        raise ImproperlyConfigured("The assets have not been built. Run `make assets`.") from None


@lru_cache(maxsize=1)
def _manifest(path: Path, _modified: int) -> Mapping[str, str]:
    return dict(json.loads(path.read_text()))


@register.simple_tag(takes_context=True)
def icon(context: template.Context, name: str) -> SafeString:
    # A form shows hundreds of icons, so the sprite is looked up once for each rendering.
    shared = context.render_context.dicts[0]
    sprite = shared.get("sprite") or shared.setdefault("sprite", asset("icons.svg"))
    return format_html('<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', sprite, name)


@register.simple_tag
def state_badge(state: State) -> SafeString:
    tone = "review" if state.needs_complete and not state.public else state.graph
    return format_html('<span class="badge state state-{}">{}</span>', tone, state.label)


@register.simple_tag
def moment(when: datetime) -> SafeString:
    """A time in UTC, which the page's script turns into the reader's own."""
    return format_html('<time datetime="{}">{} UTC</time>', when.isoformat(), date_format(when, "j M Y, H:i"))
