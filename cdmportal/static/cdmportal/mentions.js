// Under a comment stand the readers of the chosen audience, and a click mentions one.
for (const readers of document.querySelectorAll(".readers")) {
  const { audience, text } = readers.closest("form").elements;
  const show = () => (readers.hidden = readers.dataset.audience !== audience.value);
  audience.addEventListener("change", show);
  show();
  for (const button of readers.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const gap = /\S$/.test(text.value.slice(0, text.selectionStart)) ? " " : "";
      text.setRangeText(`${gap}${button.textContent} `, text.selectionStart, text.selectionEnd, "end");
      text.focus();
    });
  }
}
