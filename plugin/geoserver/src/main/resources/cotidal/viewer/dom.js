// Builds elements. Strings only ever become text nodes, so nothing from a user or the server is read as markup.

export const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name.slice("on".length), value);
    } else if (value !== false && value != null) {
      node.setAttribute(name, value === true ? "" : value);
    }
  }
  return replace(node, children);
}

/** Replaces a node's children. Lists are flattened, and false, null and undefined are left out. */
export function replace(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return node;
}

export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A table in which the first cell of each row names it. */
export function table(caption, headings, rows) {
  return html("table", {},
    html("caption", {}, caption),
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", { scope: "col" }, heading)))),
    html("tbody", {}, rows.map(([name, ...cells]) =>
      html("tr", {}, html("th", { scope: "row" }, name), cells.map((cell) => html("td", {}, cell))))));
}

/** Headline figures, from pairs of a name and a value. */
export function facts(pairs) {
  return html("dl", { class: "facts" },
    pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}

export const problem = (error) => html("p", { class: "problem", role: "alert" }, error.message);

export const waiting = (text) => html("p", { class: "waiting", role: "status" }, text);

/** A process's warnings. Several are folded away, under their number. */
export function warnings(sentences = []) {
  const paragraphs = sentences.map((sentence) => html("p", { class: "warning" }, sentence));
  return paragraphs.length > 2 ? html("details", {}, html("summary", {}, `${paragraphs.length} warnings`), paragraphs) : paragraphs;
}
