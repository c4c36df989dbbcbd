import pytest

from decomp.wording import IN_A_SHELL


@pytest.fixture(autouse=True)
def advice_in_flags(request):
    """Messages are spelled as for the command line, unless a test asks for `keywords`."""
    outside = IN_A_SHELL.set("keywords" not in request.fixturenames)
    yield
    IN_A_SHELL.reset(outside)


@pytest.fixture
def keywords():
    """Leave messages as a Python caller gets them."""
