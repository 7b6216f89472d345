"""Where the chapters, the stylesheet and the message catalogues are."""

from kingpost.project.presentation.messages import TEMPLATES

__all__ = ["TEMPLATES"]
