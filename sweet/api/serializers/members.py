"""Members, groups and invitations."""

from rest_framework import serializers

from sweet.accounts.users import MAX_EMAIL
from sweet.api.serializers.base import Body, Clean, RoleField, Shape, Texts
from sweet.projects.team.members import Member
from workflow.models import Group


class MemberSerializer(Shape):
    id = serializers.CharField(source="user.uid", help_text="Serves in a path as the user name does.")
    username = serializers.CharField(source="user.username")
    name = serializers.CharField(source="user.display_name")
    email = serializers.CharField(source="user.email")
    active = serializers.BooleanField(source="user.is_active")
    role = RoleField(source="own_role", allow_null=True, help_text="Their own, without their groups'.")
    effective_role = RoleField(source="role", allow_null=True)
    groups = serializers.SerializerMethodField(help_text="Ids.")

    def get_groups(self, member: Member) -> list[int]:
        return [each.pk for each in member.groups]


class NewMemberSerializer(Body):
    username = Clean(MAX_EMAIL, help_text="The user name or the e-mail address of an account that exists.")
    role = RoleField()


class MemberChangeSerializer(Body):
    role = RoleField(allow_null=True, help_text="With null, they have only what their groups give.")


class GroupSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    descriptions = Texts()
    role = RoleField(allow_null=True)
    selfjoin = serializers.BooleanField()
    active = serializers.BooleanField()
    members = serializers.SerializerMethodField(
        help_text="User names. Only admins see others than their own."
    )

    def get_members(self, group: Group) -> list[str]:
        access = self.context["access"]
        return sorted(
            each.username for each in group.members.all() if access.is_admin or each.pk == access.user_id
        )


class GroupBodySerializer(Body):
    name = Clean(200, required=False)
    descriptions = Texts(required=False)
    role = RoleField(required=False, allow_null=True, help_text="What its members have at least.")
    selfjoin = serializers.BooleanField(required=False, help_text="People can join it themselves.")
    active = serializers.BooleanField(required=False)


class InvitationSerializer(Shape):
    id = serializers.IntegerField()
    role = RoleField()
    email = serializers.CharField()
    issuer = serializers.CharField(source="issuer.username")
    expires_at = serializers.DateTimeField()


class NewInvitationSerializer(Body):
    role = RoleField()
    email = serializers.EmailField(max_length=MAX_EMAIL, default="", allow_blank=True)


class LinkSerializer(Shape):
    """A link that works once, and cannot be shown again."""

    link = serializers.CharField(source="value")
    advice = serializers.CharField(help_text="Also says whether it was sent by e-mail.")
    warning = serializers.CharField(help_text="If the e-mail could not be sent.")
