// Form fields for the inputs of a process, made from the server's own description of them.

import { html } from "./dom.js";

/**
 * A labelled field for one input, as `describe` gives it. Left empty, the input keeps its default.
 * @param {InputDescription} input
 * @param {Attributes} attributes
 */
export function field({ name, description, standard, choices }, attributes = {}) {
  const control = choices.length > 0
    ? html("select", { name },
      html("option", { value: "" }, standard && `${standard} (default)`),
      choices.filter((choice) => choice !== standard).map((choice) => html("option", {}, choice)))
    : html("input", { name, placeholder: standard, autocapitalize: "off", spellcheck: "false", ...attributes });
  return html("label", {}, html("span", {}, html("b", {}, name), " ", description), control);
}

/**
 * @param {string} summary
 * @param {InputDescription[]} inputs
 */
export const folded = (summary, inputs) =>
  html("details", {}, html("summary", {}, summary), html("div", {}, inputs.map((input) => field(input))));

/**
 * What has been filled in, by name.
 * @param {HTMLFormElement} form
 */
export const values = (form) =>
  Object.fromEntries([...new FormData(form)].filter(([, value]) => (value instanceof File ? value.name : value.trim())));
