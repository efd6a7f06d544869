// Long work on a model: storing it, then publishing it. It belongs to the page and not to a panel, and outlives a reload.
// A model that has layers is never left without them redrawn, unless that fails; the outcome says what then stands.

import { homesOf, listing, modelNamed, noteRedrawing, refresh } from "./catalog.js";
import { messageOf, pause } from "./dom.js";
import { keep, kept } from "./jobstore.js";
import { Unreachable, dismiss, statusOf, submit } from "./ows.js";

const POLL_MILLISECONDS = 600;

/**
 * The latest job, until it is put away.
 * @type {Job | null}
 */
export let job = null;

const changes = new EventTarget();

/** @type {(listener: () => void, signal?: AbortSignal) => void} */
export const onJob = (listener, signal) => changes.addEventListener("change", listener, { signal });

export const isRunning = () => job !== null && !job.outcome;

/**
 * Runs a process on a model, and then publishes it: where it has layers already, or else in `workspace` if one is given.
 * Publish itself is run once in each of `workspaces`.
 * @param {{process: string, model: string, inputs: Inputs, workspace?: string, workspaces?: string[]}} task
 */
export function start({ process, model, inputs, workspace = "", workspaces }) {
  const storing = process !== "Publish";
  job = {
    process, model, workspace, storing, before: versionOf(model),
    pending: workspaces ?? [], publishInputs: storing ? {} : inputs, reports: [], percent: 0, task: "",
  };
  return run(job, inputs);
}

/** Takes up the job that this tab was following, or that a closed one has left. */
export async function resume() {
  const left = await kept();
  if (left && !job) {
    job = left;
    update({});
    if (!left.outcome) {
      run(left);
    }
  }
}

export function cancel() {
  if (job && !job.bound) {
    update({ cancelled: true });
  }
}

export function putAway() {
  job = null;
  update({});
}

/** @param {Partial<Job>} fields */
function update(fields) {
  Object.assign(job ?? {}, fields);
  keep(job);
  changes.dispatchEvent(new Event("change"));
}

/**
 * Returns the job once it has ended.
 * @param {Job} current
 * @param {Inputs} [inputs] none when it is taken up again
 */
async function run(current, inputs) {
  let error = null;
  try {
    if (current.storing) {
      await store(current, inputs);
    }
    while (current.pending.length > 0 && !(current.cancelled && !current.location)) {
      await publish(current);
    }
  } catch (failure) {
    error = messageOf(failure);
  }
  update({ task: "Checking what stands" });
  const known = await settled(current.model).then(() => listing.editor, () => false);
  noteRedrawing();
  const kind = error !== null ? "failed" : current.cancelled ? "cancelled" : "done";
  update({ outcome: { kind, error, stands: known ? standing(current) : "unknown" } });
  return current;
}

/**
 * @param {Job} current
 * @param {Inputs} [inputs]
 */
async function store(current, inputs) {
  if (inputs) {
    update({ task: "Sending" });
    update({ location: await submit(current.process, inputs) });
  } else if (!current.location) {
    throw new Error("The page was closed while the files were being sent.");
  }
  const finished = await follow(current, current.process);
  await settled(current.model);
  // Layers can outlive a model, so they are looked for now and not before.
  const homes = finished || versionOf(current.model) !== current.before ? homesOf(modelNamed(current.model)) : [];
  const bound = homes.length > 0;
  update({
    storing: false, location: undefined, percent: 0, bound, late: bound && current.cancelled, cancelled: !bound && current.cancelled,
    pending: bound ? homes : [current.workspace].filter(Boolean),
  });
}

/** @param {Job} current */
async function publish(current) {
  if (!current.location) {
    update({ task: "Starting", percent: 0 });
    const inputs = { ...current.publishInputs, model: current.model, workspace: current.pending[0] };
    update({ location: await patiently(() => settled(current.model).then(() => submit("Publish", inputs))) });
  }
  const finished = await follow(current, "Publish");
  const pending = current.pending.slice(1);
  update({ location: undefined, pending, cancelled: current.cancelled && !(finished && pending.length === 0) });
}

/**
 * Follows the server's work to its end, or until it is cancelled. Says whether it finished.
 * @param {Job} current
 * @param {string} process
 */
async function follow(current, process) {
  const location = String(current.location);
  for (;; await pause(POLL_MILLISECONDS)) {
    // Work that was dismissed just before a reload has no status.
    const status = await patiently(() => statusOf(location)).catch((error) => (current.cancelled ? null : Promise.reject(error)));
    if (status?.result) {
      current.reports.push({ process, report: status.result });
      return true;
    }
    if (!status || current.cancelled) {
      await patiently(() => dismiss(location)).catch(() => undefined);
      return false;
    }
    update({ percent: status.percent, task: status.task });
  }
}

/**
 * Lists the models once nothing is changing this one. Work that was dismissed may still be storing it.
 * @param {string} model
 */
async function settled(model) {
  while ((await patiently(refresh)).changing.includes(model)) {
    await pause(POLL_MILLISECONDS);
  }
}

/**
 * Tries until the server answers, since the work goes on there whether or not the page can reach it.
 * @template T
 * @param {() => Promise<T>} call
 */
async function patiently(call) {
  for (;; await pause(3 * POLL_MILLISECONDS)) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof Unreachable)) {
        throw error;
      }
      update({ task: `${error.message} Trying again` });
    }
  }
}

/**
 * A word that changes when a model is stored anew. Its date alone is in whole seconds.
 * @param {string} name
 */
function versionOf(name) {
  const model = modelNamed(name);
  return model ? `${model.created} ${Boolean(model.stale)}` : "";
}

/**
 * @param {Job} current
 * @returns {Standing}
 */
function standing({ model: name, before, process, reports }) {
  const model = modelNamed(name);
  if (!model) {
    return "absent";
  }
  if (process !== "Publish" && reports.length === 0 && versionOf(name) === before) {
    return "unchanged";
  }
  return model.layers.length === 0 ? "unpublished" : model.stale ? "stale" : "published";
}

// Only the files' journey cannot be taken up again.
addEventListener("beforeunload", (event) => job?.storing && !job.location && !job.outcome && event.preventDefault());
addEventListener("pageshow", ({ persisted }) => persisted && isRunning() && location.reload());
