"""Users and their API tokens."""

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models.functions import Lower

from ontology.iris import DATA, new_id


class User(AbstractUser):
    uid = models.CharField(max_length=22, unique=True, default=new_id)
    language = models.CharField(max_length=35, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="user_name_in_any_case"),
            models.UniqueConstraint(Lower("email"), condition=~models.Q(email=""), name="user_email"),
        ]

    @property
    def iri(self) -> str:
        return f"{DATA}users/{self.uid}"

    @property
    def display_name(self) -> str:
        return self.get_full_name() or self.username


class ApiToken(models.Model):
    """Only a token's SHA-256 digest is kept, so the database does not reveal it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
