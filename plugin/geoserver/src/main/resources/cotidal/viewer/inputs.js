// Form fields for the inputs of a process, made from the server's own description of them.

import { html, replace, select } from "./dom.js";
import { labelOf, withLabels } from "./wording.js";

/** The inputs of a form that few need. They are folded away, but for those that a message names. */
export class Options {
  #named = html("div", { class: "fields" });
  #rest = html("div", { class: "fields" });
  #fold = html("details", { class: "more" }, html("summary", {}, "More options"), this.#rest);
  element = html("div", {}, this.#named, this.#fold);
  /** @type {Map<string, HTMLElement>} */
  #fields = new Map();
  #ownLabels;

  /** @param {Record<string, string>} ownLabels the labels of the form's other fields, by the name of their input */
  constructor(ownLabels = {}) {
    this.#ownLabels = ownLabels;
  }

  get #labels() {
    return { ...Object.fromEntries([...this.#fields.keys()].map((name) => [name, labelOf(name)])), ...this.#ownLabels };
  }

  /**
   * Offers these inputs in place of any earlier ones, after some fields of the form's own.
   * @param {InputDescription[]} inputs
   * @param {Content} [first]
   */
  offer(inputs, first) {
    const labels = { ...Object.fromEntries(inputs.map(({ name }) => [name, labelOf(name)])), ...this.#ownLabels };
    this.#fields = new Map(inputs.map((input) => [input.name, field(input, labels)]));
    replace(this.#named);
    replace(this.#rest, first, [...this.#fields.values()]);
  }

  /** Folds them away, and says whether that took the keyboard's focus. */
  fold() {
    const focused = this.#rest.contains(document.activeElement);
    this.#fold.open = false;
    return focused;
  }

  /**
   * A message in the form's own words. The fields that it names come out of the fold.
   * @param {string} message
   * @param {string} [file] the name of the upload, which the server does not know
   */
  explain(message, file) {
    const { text, named } = withLabels(message, this.#labels);
    this.#named.append(...named.flatMap((name) => this.#fields.get(name) ?? []).filter((node) => !this.#named.contains(node)));
    return file ? text.replace(/^(the )?upload\b/i, () => file) : text;
  }
}

/**
 * A labelled field for one input, as `describe` gives it. Left empty, the input keeps its default.
 * @param {InputDescription} input
 * @param {Record<string, string>} labels
 * @param {Attributes} attributes
 */
export function field({ name, description, standard, choices }, labels = {}, attributes = {}) {
  const control = choices.length > 0
    ? select(name, [["", standard && `${standard} (default)`], ...choices.filter((choice) => choice !== standard).map((choice) => [choice])])
    : html("input", { name, placeholder: standard, autocapitalize: "off", spellcheck: "false", ...attributes });
  return html("label", {}, html("span", {}, html("b", {}, labels[name] ?? labelOf(name)), " ", withLabels(description, labels).text), control);
}

/**
 * What has been filled in, by name.
 * @param {HTMLFormElement} form
 */
export const values = (form) =>
  Object.fromEntries([...new FormData(form)].filter(([, value]) => (value instanceof File ? value.name : value.trim())));
