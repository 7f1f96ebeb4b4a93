"""The operations on people: members, groups, invitations and the care of accounts."""
