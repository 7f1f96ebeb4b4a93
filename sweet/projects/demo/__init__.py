"""Two small invented projects to try Sweet on."""

from sweet.projects.demo.install import Demo, install_demo

__all__ = ["Demo", "install_demo"]
