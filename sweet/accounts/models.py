"""Users, their API tokens, and the one-time links that invite them or reset their passwords."""

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models.functions import Lower

from ontology.iris import DATA, new_id
from ontology.models import Project
from workflow.models import Role

MAX_SUBJECT = 255


class User(AbstractUser):
    uid = models.CharField(max_length=22, unique=True, default=new_id)
    language = models.CharField(max_length=35, blank=True)
    # Raising it ends the user's logins for good, so that none comes back with a reactivated account.
    login_epoch = models.PositiveIntegerField(default=0)
    # A superuser has deactivated the account, which a project's admin cannot undo.
    barred = models.BooleanField(default=False)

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

    def get_session_auth_hash(self) -> str:
        return f"{super().get_session_auth_hash()}{self.login_epoch or ''}"


class Identity(models.Model):
    """Who a user is at an OpenID Connect provider."""

    user = models.ForeignKey(User, models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=MAX_SUBJECT)
    # Nobody here has invited such a user.
    made_account = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="identity_has_one_user"),
            models.UniqueConstraint(fields=["issuer", "user"], name="user_has_one_identity"),
        ]


class ApiToken(models.Model):
    """Only a token's SHA-256 digest is kept, so the database does not reveal it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    name = models.CharField(max_length=100, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)


class OneTimeLink(models.Model):
    """Kept as a digest, like a token. Using or revoking a link deletes its row."""

    digest = models.CharField(max_length=64, unique=True)
    issuer = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        abstract = True


class Invitation(OneTimeLink):
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    role = models.PositiveSmallIntegerField(choices=Role)
    email = models.EmailField(blank=True)


class PasswordReset(OneTimeLink):
    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    # Stands for the password that the link is to replace. Any other change of it voids the link.
    seal = models.CharField(max_length=64)
