from docs.tools.methodology_pages import FOLDER, pages


def test_the_methodology_pages_say_what_the_code_does():
    written = {path.name: path.read_text("utf-8") for path in FOLDER.glob("*.md")}

    assert written == pages(), "run `make docs`"
