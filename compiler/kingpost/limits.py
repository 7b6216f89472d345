"""The bounds on a project's size, beyond which it is refused. docs/limits.md states each, and a test compares them."""

MB = 1_000_000

# Files
FILE_BYTES = 20 * MB
REVISION_BYTES = 100 * MB
PROJECT_FILES = 2000
PROJECT_BYTES = 500 * MB
INCLUDED_FILES = 200
TOML_DEPTH = 32
UNPACKED_BYTES = 100 * MB
TABLE_ROWS = 200_000
WORKBOOK_SHEETS = 100
IMAGE_PIXELS = 89_000_000

# Names and text
ID_CHARACTERS = 64
QUANTITY_CHARACTERS = 200
TEXT_CHARACTERS = 10_000

# Models
POSITIONS = 1000
NODES = 50_000
MEMBERS = 100_000
PROJECT_MEMBERS = 200_000
HALL_BAYS = 100
HALL_PURLINS = 201
TRUSS_BAYS = 20
TRUSS_DIVISIONS = 20
BEAM_SPANS = 10
SHEETING_SPANS = 200
SHEET_SPANS = 20
BUCKLING_MODES = 50
VIBRATION_MODES = 300
TABLE_CASES = 20_000  # the report prints them all
SIZING_SECTIONS = 500

# Combinations
COMBINATIONS = 40_000  # of one kind in a project
POSITION_COMBINATIONS = 4000  # ultimate ones of a position of any size
MEMBER_COMBINATIONS = 400_000  # a position may have more while their number times its members stays within this

# Own calculations
CALCULATION_ITEMS = 200  # calculations of a project, and values or checks of each
FORMULA_CHARACTERS = 500
FORMULA_TOKENS = 150
FORMULA_DEPTH = 20
FORMULA_EXPONENT = 20
FORMULA_CHAIN = 150  # operations one upon another, through all the formulas behind a value

# Prose and office
CHAPTERS = 100
MARKDOWN_CHARACTERS = 1_000_000
MARKDOWN_DEPTH = 20
LATEX_CHARACTERS = 2000
LATEX_DEPTH = 16
CSS_DEPTH = 20
TEMPLATE_SECONDS = 10
TEMPLATE_BYTES = 500 * MB
TEMPLATE_CHARACTERS = 1_000_000
