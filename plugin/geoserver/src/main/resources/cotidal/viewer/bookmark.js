// The page's address, which keeps what is on show so that it can be bookmarked and shared.

/** What the page was opened with. */
export const bookmark = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/**
 * So many numbers from the address, of which the second is a latitude; null if it has no such list.
 * @param {string} name
 * @param {number} count
 */
export function bookmarked(name, count) {
  const numbers = bookmark[name]?.split(",").map(Number) ?? [];
  return numbers.length === count && numbers.every(Number.isFinite) && Math.abs(numbers[1]) <= 90 ? numbers : null;
}

/**
 * Empty values are left out.
 * @param {Record<string, string | false | null | undefined>} state
 */
export function keep(state) {
  const pairs = Object.entries(state).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const query = new URLSearchParams(pairs).toString().replace(/%(2C|2F|3A)/g, decodeURIComponent);
  history.replaceState(null, "", `#${query}`);
}

addEventListener("hashchange", () => location.reload());
