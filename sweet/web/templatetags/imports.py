"""What the import pages need beyond Django's own tags."""

import re

from django import template

register = template.Library()


@register.filter
def without_flags(message: str) -> str:
    """A message names the command's flag in brackets. On a page, the choice is a field of the form."""
    return re.sub(r" \(--[a-z -]+\)(?=[.,])", "", message)
