"""Who may do what. This package decides; `sweet.resources` writes."""
