"""An office's own look: its logo, colour, stylesheet and templates."""
