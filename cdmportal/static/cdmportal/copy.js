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
