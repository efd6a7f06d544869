// The models that this caller may see, as ListModels last gave them.

import { execute } from "./ows.js";

/** @type {Listing} */
export let listing = { models: [], editor: false, changing: [] };

/** How often this page has had layers redrawn. */
let redrawn = 0;
/** The numbers of the latest request and the latest answer, since answers can overtake each other. */
let [asked, answered] = [0, 0];
const changes = new EventTarget();

/** Asks the server again, tells the listeners if anything has changed, and returns its answer. */
export async function refresh() {
  const turn = ++asked;
  /** @type {Listing} */
  const latest = await execute("ListModels", {});
  if (turn >= answered) {
    answered = turn;
    const changed = JSON.stringify(latest) !== JSON.stringify(listing);
    listing = latest;
    if (changed) {
      changes.dispatchEvent(new Event("change"));
    }
  }
  return listing;
}

/** @type {(listener: () => void, signal?: AbortSignal) => void} */
export const onListing = (listener, signal) => changes.addEventListener("change", listener, { signal });

/** @param {string} name */
export const modelNamed = (name) => listing.models.find((model) => model.name === name);

/** @param {Layer} layer */
export const isGauges = ({ quantity }) => quantity === "gauges";

/**
 * A layer of the model's currents whose colours suit a stream at any time; none if its currents are not published.
 * @param {Model} model
 */
export function speedLayer({ layers }) {
  const speeds = layers.filter(({ bands }) => bands[0]?.unit === "m/s");
  return speeds.find(({ quantity }) => quantity === "spring_speed") ?? speeds.at(0);
}

/** @param {Layer} layer */
const workspaceOf = ({ name }) => name.slice(0, name.indexOf(":"));

/**
 * The workspaces in which a model has layers.
 * @param {Model | undefined} model
 */
export const homesOf = (model) => [...new Set(model?.layers.map(workspaceOf))];

export const noteRedrawing = () => void redrawn++;

/**
 * A word that changes when a model's layers do. In a request, it keeps the browser from showing a picture that it holds.
 * @param {Model} model
 */
export const revision = ({ created = "", stale }) => `${Date.parse(created)}-${Number(Boolean(stale))}-${redrawn}`;
