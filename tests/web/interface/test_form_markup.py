from django import forms


class NoteForm(forms.Form):
    year = forms.IntegerField(label="<i>Year</i>", help_text="<b>Four digits</b>")
    record = forms.CharField(widget=forms.HiddenInput)


def test_help_and_errors_are_tied_to_their_field():
    html = str(NoteForm({"year": "soon", "record": "1"}))
    assert '<label for="id_year">' in html
    assert 'aria-describedby="id_year_helptext id_year_error"' in html
    assert 'id="id_year_helptext"' in html
    assert 'id="id_year_error"' in html


def test_labels_and_help_stay_text():
    html = NoteForm()["year"].as_field_group()
    assert "&lt;i&gt;Year" in html
    assert "&lt;b&gt;Four digits" in html


def test_a_hidden_fields_error_is_shown():
    assert "Hidden field record" in str(NoteForm({"year": "1816"}))
