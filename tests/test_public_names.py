from public_names import lacking, public_names, recorded_names


def test_no_released_name_is_gone():
    assert lacking(recorded_names(), public_names()) == {}


def test_every_public_name_is_recorded():
    assert lacking(public_names(), recorded_names()) == {}, "run python tests/public_names.py"
