"""API tokens."""

from sweet.accounts.models import ApiToken, User
from sweet.accounts.tokens import create_token, user_for_token


def test_each_token_finds_its_user_and_none_is_stored(db):
    anna, ben = User.objects.create_user("anna"), User.objects.create_user("ben")
    keys = [create_token(user) for user in (anna, anna, ben)]
    assert [user_for_token(key) for key in keys] == [anna, anna, ben]
    assert not any(key in str(list(ApiToken.objects.values())) for key in keys)
    for wrong in ("", "\0", "\ud800", keys[0][:-1], ApiToken.objects.first().digest):
        assert user_for_token(wrong) is None


def test_an_inactive_user_has_none(db):
    assert user_for_token(create_token(User.objects.create_user("anna", is_active=False))) is None
