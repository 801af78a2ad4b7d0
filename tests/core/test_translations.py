import re

from missing_translations import SOURCES, missing, unused

from fmeca._model.i18n import Message, catalogue, number, speaking


def test_every_text_has_its_french():
    assert missing(SOURCES) == []


def test_no_french_is_left_over():
    assert unused() == []


def test_a_translation_keeps_the_slots_of_its_text():
    def slots(text):
        return set(re.findall(r"\{\d+\}", text))

    # A singular may leave out its count.
    assert [
        en for en, fr in catalogue("fr").items() if slots(en) - {"{0}"} != slots(fr) - {"{0}"}
    ] == []


def test_numbers_are_local():
    assert [number(12.5), number(5.39e-6), number(1.5e6, 3)] == ["12.5", "5.39e-6", "1500000"]
    with speaking("fr"):
        assert number(12.5) == "12,5"


def test_a_stored_message_is_not_a_format_string():
    assert str(Message("{0} {0.__class__} {9}", ("a",))) == "a {0.__class__} {9}"
