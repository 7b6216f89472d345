"""The calculation report: numbering, references, wording, figures, HTML and PDF."""
