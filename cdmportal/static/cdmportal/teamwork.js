for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", async () => {
    const input = document.getElementById(button.dataset.copy);
    input.select();
    try {
      await navigator.clipboard.writeText(input.value);
      button.textContent = button.dataset.copied;
    } catch {
      // Browsers keep the clipboard from pages that aren't served over HTTPS.
      button.textContent = button.dataset.notCopied;
    }
  });
}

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
