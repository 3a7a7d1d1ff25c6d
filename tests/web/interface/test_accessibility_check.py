import pytest

from tests.support.accessibility import assert_accessible


def test_the_check_reports_faults_dark_contrast_and_overflow(show):
    page = show('<input><p id="wide">Text</p>')
    page.evaluate("Object.assign(wide.style, {width: '600px', color: '#222'})")
    with pytest.raises(AssertionError) as failure:
        assert_accessible(page)
    report = str(failure.value)
    assert "light: label" in report
    assert "dark: color-contrast" in report
    assert "light: color-contrast" not in report
    assert "overflows sideways" in report
