"""What pages say about the installation. Error pages are rendered without a context, so these are tags."""

from django import template
from django.conf import settings

from sweet.operating import logs

register = template.Library()


@register.simple_tag
def request_id() -> str:
    return logs.request_id()


@register.simple_tag
def sign_in_service() -> str:
    return settings.OIDC_PROVIDER.name if settings.OIDC_PROVIDER else ""
