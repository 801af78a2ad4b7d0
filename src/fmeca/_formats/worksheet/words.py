def is_nothing(text):
    return text.strip(" .").lower() in ("", "-", "none", "n/a")


def reason_for_no_action(text):
    return text if text.lower().startswith("no action") and len(text) > 20 else None
