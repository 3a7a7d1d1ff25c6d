import base64

from kb.api.paging import cursor_after, key_in

KEYS = (*range(200), 2**48 - 1)


def test_a_cursor_leads_back_to_its_row():
    assert tuple(key_in(cursor_after(key)) for key in KEYS) == KEYS


def test_cursors_show_neither_order_nor_distance(settings):
    numbers = [int.from_bytes(base64.urlsafe_b64decode(cursor_after(key))) for key in KEYS]
    assert numbers != sorted(numbers) and not set(numbers) & set(KEYS)
    before = cursor_after(1)
    settings.SECRET_KEY = "another site's"
    assert cursor_after(1) != before
