// Keeps a job for this tab's next load and, while it runs, for another tab should this one go. A tab that is closed or
// killed may get no chance to hand it over, so it is kept all along, and a new tab asks whether anyone still follows it.

import { pause } from "./dom.js";
import { root } from "./ows.js";

const KEY = `cotidal-job ${root.pathname}`;
const ANSWER_MILLISECONDS = 500;

const tabs = new BroadcastChannel(KEY);

/** The key of the running job that this tab follows, if any. */
let followed = "";

/** The keys that other tabs have claimed. */
const claimed = new Set();

tabs.addEventListener("message", ({ data }) => (data ? claimed.add(data) : followed && tabs.postMessage(followed)));

/** @param {Job | null} job */
export function keep(job) {
  const before = followed;
  followed = job && !job.outcome ? `${KEY} ${job.model}` : "";
  // A report can be larger than all that a browser keeps.
  const reports = job?.reports.map(({ process, report }) => ({ process, report: { warnings: report.warnings, workspace: report.workspace } }));
  const text = JSON.stringify(job && { ...job, reports });
  try {
    sessionStorage.setItem(KEY, text);
    if (followed) {
      localStorage.setItem(followed, text);
    } else {
      localStorage.removeItem(before);
    }
  } catch {
    // The job goes on without, and the list of models shows what became of it.
  }
}

/**
 * The job that this tab had, or else one that a closed tab has left.
 * @returns {Promise<Job | null>}
 */
export async function kept() {
  try {
    const own = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    const others = own ? [] : Object.keys(localStorage).filter((key) => key.startsWith(`${KEY} `));
    if (others.length === 0) {
      return own;
    }
    tabs.postMessage("");
    await pause(ANSWER_MILLISECONDS);
    return JSON.parse(localStorage.getItem(others.find((key) => !claimed.has(key)) ?? KEY) ?? "null");
  } catch {
    // The browser keeps nothing for this site.
    return null;
  }
}
