// A table that is pasted from Word or Excel into a report's text becomes rows between bars.

const BLOCKS = "p, div, h1, h2, h3, h4, h5, h6, li, ul, ol, table";

function wordsOf(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.textContent;
  if (node.nodeType !== Node.ELEMENT_NODE) return "";
  const words = [...node.childNodes].map(wordsOf).join("");
  if (node.matches("b, strong") && words.trim() && !node.querySelector(BLOCKS)) {
    return words.replace(/\S([^]*\S)?/, (bold) => `**${bold.replaceAll("**", "")}**`);
  }
  // 10³ must not read as 103.
  if (node.matches("sup") && /^\s*[-−]?\d/.test(words)) return `^${words}`;
  return node.matches(`br, td, th, ${BLOCKS}`) ? ` ${words} ` : words;
}

function lineOf(node) {
  return wordsOf(node).replaceAll("****", "").replace(/\s+/g, " ").trim();
}

// A merged cell keeps its text in its first place, and leaves the others empty.
function tableOf(table) {
  const rows = [...table.rows].map(() => []);
  [...table.rows].forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (rows[top][left] !== undefined) left += 1;
      for (const covered of rows.slice(top, top + Math.max(cell.rowSpan, 1))) {
        for (let column = left; column < left + cell.colSpan; column += 1) covered[column] = "";
      }
      rows[top][left] = lineOf(cell).replaceAll("|", "\\|");
    }
  });
  const filled = rows.filter((cells) => cells.some(Boolean));
  return filled.map((cells) => `| ${Array.from(cells, (cell) => cell ?? "").join(" | ")} |`).join("\n");
}

function blocksOf(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return [lineOf(node)];
  if (node.matches("table")) return [tableOf(node)];
  if (node.querySelector(BLOCKS)) return [...node.childNodes].flatMap(blocksOf);
  const line = lineOf(node);
  if (line && node.matches("h1, h2, h3, h4, h5, h6")) return [`## ${line}`];
  if (!line || !node.matches("li")) return [line];
  const list = node.parentElement;
  return [list.matches("ol") ? `${list.start + [...list.children].indexOf(node)}. ${line}` : `- ${line}`];
}

document.addEventListener("paste", (event) => {
  const box = event.target;
  if (!box.matches?.("textarea[data-prose]")) return;
  // Styles go first, since the page's security policy would report each of them.
  const html = event.clipboardData
    .getData("text/html")
    .replace(/<style[^]*?<\/style>/gi, "")
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\sstyle=("[^"]*"|'[^']*')/gi, ""));
  const pasted = new DOMParser().parseFromString(html, "text/html").body;
  if (!pasted.querySelector("tr + tr, thead + tbody")) return;
  event.preventDefault();
  const before = box.value.slice(0, box.selectionStart).trim() ? "\n\n" : "";
  const text = `${before}${blocksOf(pasted).filter(Boolean).join("\n\n")}\n\n`;
  // Only this command leaves the paste in the browser's undo history.
  if (!document.execCommand("insertText", false, text)) {
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
});
