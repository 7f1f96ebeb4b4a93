"""The pages on which a project's admins manage its members, groups and invitations."""
