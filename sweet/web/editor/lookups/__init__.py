"""What the form asks for while the user types.

A picker gets `{"results": […], "more": bool}`. In its list, a result's `kind` stands beside its `label` and
`description` below; `detail` stands under the box once it is chosen. `actions` stand at the list's foot.
"""
