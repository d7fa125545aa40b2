from tests.calculations.fixtures import renders, tie  # noqa: F401
