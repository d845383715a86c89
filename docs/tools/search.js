// The static site's search, by the rules of cdmportal/help/search.py.
// SECTIONS comes from a script, because a page that is opened from disk can't fetch a file.
{
  const EXCERPT_LENGTH = 220;
  const LEAD_IN = 60;
  const query = new URLSearchParams(location.search).get("q") ?? "";
  const words = (query.match(/\S+/g) ?? []).map(
    (word) => new RegExp(`(?<![\\p{L}\\p{N}])${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}`, "iu"),
  );
  const missingFromTitle = ({ title }) => words.filter((word) => !word.test(title)).length;
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  const excerptOf = (text) => {
    const hits = words.map((word) => text.search(word)).filter((position) => position >= 0);
    const first = hits.length ? Math.min(...hits) : 0;
    const start = text.lastIndexOf(" ", first - LEAD_IN) + 1;
    const rest = text.slice(start);
    const shortened = rest.length > EXCERPT_LENGTH ? `${rest.slice(0, rest.lastIndexOf(" ", EXCERPT_LENGTH))} …` : rest;
    return start ? `… ${shortened}` : shortened;
  };

  const marked = (excerpt) => {
    const paragraph = element("p");
    for (const part of excerpt.split(/( )/)) {
      paragraph.append(words.some((word) => word.test(part)) ? element("mark", { textContent: part }) : part);
    }
    return paragraph;
  };

  const matches = SECTIONS.filter(({ title, text }) => words.length && words.every((word) => word.test(`${title} ${text}`)));
  for (const match of matches.sort((one, other) => missingFromTitle(one) - missingFromTitle(other))) {
    const item = element("li");
    item.append(
      element("a", { href: match.address, textContent: match.title }),
      element("span", { className: "hint", textContent: match.page }),
      marked(excerptOf(match.text)),
    );
    document.querySelector("#matches").append(item);
  }
  document.querySelector("#no-match").hidden = matches.length > 0;
  document.querySelector("[name=q]").value = query;
}
