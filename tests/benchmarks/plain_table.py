"""The yardstick: WeasyPrint as it comes, on one plain table of 1100 x 12 numbers."""

import random

from weasyprint import HTML

ROWS, COLUMNS = 1100, 12


def main() -> None:
    numbers = random.Random(0)
    rows = (
        "<tr>" + "".join(f"<td>{numbers.uniform(-500, 500):.2f}</td>" for _ in range(COLUMNS)) + "</tr>"
        for _ in range(ROWS)
    )
    HTML(string=f'<table style="font-size: 8pt">{"".join(rows)}</table>').write_pdf()


if __name__ == "__main__":
    main()
