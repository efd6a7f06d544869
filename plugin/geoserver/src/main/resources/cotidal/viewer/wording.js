// The server's messages are written for those who call its processes. These put them in the page's own words.

/** @type {[RegExp, string][]} */
const FOR_VISITORS = [
  [/^The model has no tide at this point.*/s, "The model has no tide here. This place is on land, or too far from its observations."],
  [/^The model has no current at this point.*/s, "The model has no stream here, as this place is too far from its water."],
  [/^(Querying|Downloading) model .* needs the right.*/s, "This server does not give you the model’s heights. Signing in to GeoServer may help."],
  [/^There is no model named .*/s, "This model has been deleted, or you may no longer read it."],
  [/^This point takes/, "This place takes"],
  // What is left of an input's name, in a refusal or in advice that the page has no field for.
  [/^[a-z]\w*(, [a-z]\w*)*: (.)/, "$2"],
  [/(?<=\. )(?:[^.]|\.\d)*(`\w+`|\b[a-z]+[A-Z]\w+|\b[a-z]\w+=\w|give units)(?:[^.]|\.\d)*\.\s*/g, ""],
];

/**
 * A message for someone who has only chosen a place or a time.
 * @param {string} message
 */
export function forVisitor(message) {
  const text = FOR_VISITORS.reduce((partly, [pattern, words]) => partly.replace(pattern, words), message).trim();
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * The label of an input's field: "Time column" for timeColumn.
 * @param {string} name
 */
export const labelOf = (name) => name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/**
 * A message with the labels of fields for the names of inputs, and those names. A name that is also a word counts
 * only where it is quoted, given a value, asked for, or put before a colon.
 * @param {string} message
 * @param {Record<string, string>} labels by the input's name
 */
export function withLabels(message, labels) {
  /** @type {string[]} */
  const named = [];
  const marks = /'[^']*'(?!\w)|`(\w+)(?:=([^`]*))?`|\b([a-z]\w*)=(\S*[^\s.,;])|\b([a-z]+[A-Z]\w*)\b|^(\w+)(?=:| was not applied)|(?<=\b(?:[Gg]ive|ones as|see) )(\w+)(?=[.,;]| as | such )/g;
  const text = message.replace(" (`series`)", "").replace(marks, (whole, quoted, quotedValue, set, setValue, camel, first, asked) => {
    const [name, value] = [quoted ?? set ?? camel ?? first ?? asked, quotedValue ?? setValue];
    if (!Object.hasOwn(labels, name)) {
      return whole;
    }
    named.push(name);
    return value === undefined ? `“${labels[name]}”` : `“${labels[name]}: ${value}”`;
  });
  return { text, named };
}
