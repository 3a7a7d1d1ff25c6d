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


def test_a_box_that_may_stay_empty_is_marked_but_a_list_of_choices_is_not():
    form = forms.Form()
    form.fields["note"] = forms.CharField(required=False)
    form.fields["format"] = forms.ChoiceField(required=False, choices={"": "Work it out"})
    assert ["optional" in field.as_field_group() for field in form] == [True, False]
