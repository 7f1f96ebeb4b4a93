"""Projects as a whole: model, workflow and people together."""
