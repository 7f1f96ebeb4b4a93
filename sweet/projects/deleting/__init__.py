"""Deletes a project: at once for all who look, and then row by row."""

from sweet.projects.deleting.marking import Losses, delete_project, losses_of
from sweet.projects.deleting.purging import purge_deleted

__all__ = ["Losses", "delete_project", "losses_of", "purge_deleted"]
