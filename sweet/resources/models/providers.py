"""The providers that a user has chosen to work for."""

from django.db import models

from sweet.accounts.models import User
from sweet.resources.models.records import Resource


class ProviderChoice(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    provider = models.ForeignKey(Resource, models.CASCADE, related_name="+")
    chosen_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("user", "provider", name="one_provider_choice")]
