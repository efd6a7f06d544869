// Builds elements. Strings only ever become text nodes, so nothing from a user or the server is read as markup.

/**
 * What the page is known to hold, such as an element of index.html. Its absence is a fault of the viewer's.
 * @template T
 * @param {T | null | undefined} value
 */
export function present(value) {
  if (value == null) {
    throw new TypeError("The viewer lacks something that it expected to find.");
  }
  return value;
}

/** @param {string} id */
export const byId = (id) => present(document.getElementById(id));

/**
 * @template {Element} E
 * @param {E} node
 * @param {Attributes} attributes
 * @param {Content} children
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name.slice("on".length), value);
    } else if (value !== false && value != null) {
      node.setAttribute(name, value === true ? "" : String(value));
    }
  }
  return replace(node, children);
}

/**
 * Replaces a node's children. Lists are flattened, and false, null and undefined are left out.
 * @template {Element} E
 * @param {E} node
 * @param {Content[]} children
 */
export function replace(node, ...children) {
  node.replaceChildren(...flatten(children));
  return node;
}

/** @type {(content: Content) => (Node | string)[]} */
const flatten = (content) => (Array.isArray(content) ? content.flatMap(flatten) : content === false || content == null ? [] : [content]);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Content[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Content[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * A table in which the first cell of each row names it.
 * @param {string} caption
 * @param {string[]} headings
 * @param {Content[][]} rows
 */
export function table(caption, headings, rows) {
  return html("table", {},
    html("caption", {}, caption),
    html("thead", {}, html("tr", {}, headings.map((heading) => html("th", { scope: "col" }, heading)))),
    html("tbody", {}, rows.map(([name, ...cells]) =>
      html("tr", {}, html("th", { scope: "row" }, name), cells.map((cell) => html("td", {}, cell))))));
}

/**
 * Headline figures, from pairs of a name and a value.
 * @param {Content[][]} pairs
 */
export function facts(pairs) {
  return html("dl", { class: "facts" },
    pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export const problem = (error) => html("p", { class: "problem", role: "alert" }, messageOf(error));

/** @param {string} text */
export const waiting = (text) => html("p", { class: "waiting", role: "status" }, text);

/** @param {string[]} sentences */
export const warnings = (sentences = []) => sentences.map((sentence) => html("p", { class: "warning" }, sentence));

/**
 * @param {Content} label
 * @param {(event: Event) => unknown} onclick
 * @param {Attributes} attributes
 */
export const button = (label, onclick, attributes = {}) => html("button", { type: "button", onclick, ...attributes }, label);

/**
 * A list to choose from, of pairs of a value and its label.
 * @param {string} name
 * @param {string[][]} options
 * @param {string} [chosen]
 */
export const select = (name, options, chosen) => html("select", { name },
  options.map(([value, label = value]) => html("option", { value, selected: value === chosen }, label)));

/**
 * What a file field takes as its `files`.
 * @param {File} [file]
 */
export function fileList(file) {
  const transfer = new DataTransfer();
  if (file) {
    transfer.items.add(file);
  }
  return transfer.files;
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
