"""Bounds on input, each well above real use. docs/limits.md lists them."""

MEGABYTE = 1_000_000

YAML_BYTES = 2 * MEGABYTE
YAML_DEPTH = 20
YAML_VALUES = 200_000  # counted with every alias expanded
IMAGE_BYTES = 10 * MEGABYTE
TABLE_BYTES = 100 * MEGABYTE
REQUEST_BYTES = 1 * MEGABYTE  # of one request to the web server
RECORD_BYTES = 2_000 * MEGABYTE
WORKBOOK_UNPACKED_BYTES = 200 * MEGABYTE
TABLE_ROWS = 1_000_000
TABLE_CELLS = 10_000_000  # empty ones included
NAME_LENGTH = 200  # of a student's id or name

EXPRESSION_LENGTH = 2_000
EXPRESSION_DEPTH = 40
EXPONENT = 100
NUMBER_DIGITS = 300
DEFINITION_DEPTH = 30
VALUE_SIZE = 5_000  # operations in an exact value, with every name written out
SYSTEM_ORDER = 10
POLYNOMIAL_DEGREE = 30
ANSWER_LENGTH = 500
ANSWER_STEPS = 300_000  # operations spent on checking one answer

CHECK_SAMPLE = 500  # variants of a problem
CHECK_SAMPLE_BUILT_IN = 100  # with no file named; the built-in banks are large, and seldom change
PROBLEMS_PER_EXAM = 500
PARTS_PER_PROBLEM = 26
STUDENTS = 20_000

TEX_SECONDS = 60  # for one run, and a second more for each so many characters of source:
TEX_CHARACTERS_A_SECOND = 10_000
