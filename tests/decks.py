"""Checks of an exported deck that is open in a browser."""

_OVERFLOW = """() => {
  const sheet = document.querySelector("section.present .sheet");
  const parts = sheet.querySelectorAll(".text, pre, table, img, canvas, svg");
  const outside = [...parts].filter((part) => !part.closest("aside")).some((part) => {
    const box = part.getBoundingClientRect();
    return box.left < 0 || box.top < 0 || box.right > 1280.5 || box.bottom > 720.5;
  });
  const spills = [...sheet.children].some((part) => part.scrollHeight > part.clientHeight + 12);
  return outside || spills;
}"""


def each_slide(page):
    """Show each slide in turn, with all its fragments, and yield its number."""
    page.wait_for_function("Reveal.isReady()")
    page.evaluate("MathJax.startup.promise")
    for index in range(page.evaluate("Reveal.getTotalSlides()")):
        page.evaluate("index => Reveal.slide(index, 0, 99)", index)
        yield index + 1


def overflows(page):
    return page.evaluate(_OVERFLOW)
