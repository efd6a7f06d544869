// Joins the parts, and keeps what is on show in the page's address, so that it can be bookmarked and shared.

import { Chooser } from "./chooser.js";
import { loadCoast } from "./coast.js";
import { byId, present } from "./dom.js";
import { showGauge } from "./gauge.js";
import { showLegend } from "./legend.js";
import { showManage } from "./manage.js";
import { TideMap } from "./map.js";
import { notify } from "./panel.js";
import { showPlace } from "./place.js";

const bookmark = new URLSearchParams(location.hash.slice(1));
/**
 * The model that the map was last fitted to.
 * @type {string | null}
 */
let framed = null;
/**
 * The place whose panel is open.
 * @type {LonLat | null}
 */
let place = null;

const map = new TideMap({ onPick: pick, onMove: remember, onError: notify });
const chooser = new Chooser(show);

/** @param {Choice | null} choice */
function show(choice) {
  notify();
  map.show(choice?.parameters);
  showLegend(choice);
  byId("hint").hidden = !choice;
  if (choice && choice.model.name !== framed) {
    framed = choice.model.name;
    map.fit(choice.layer.bbox);
  }
  if (choice && place) {
    // The panel follows the choice, but the keyboard stays on the control that made it.
    const control = /** @type {HTMLElement | null} */ (document.activeElement);
    pick(...place);
    control?.focus();
  }
  remember();
}

/**
 * @param {number} lon
 * @param {number} lat
 */
function pick(lon, lat) {
  if (chooser.choice) {
    const closed = showPlace(chooser.choice, lon, lat, (...moved) => {
      place = moved;
      map.mark(...moved);
      remember();
    });
    closed.addEventListener("abort", () => {
      place = null;
      map.unmark();
      remember();
    });
  }
}

function remember() {
  if (chooser.choice) {
    /** @param {number[]} numbers */
    const short = (numbers) => numbers.map((number) => Number(number.toPrecision(6))).join();
    const state = new URLSearchParams({ ...chooser.state, view: short(map.view), ...(place && { at: short(place) }) });
    history.replaceState(null, "", `#${state.toString().replaceAll("%2C", ",")}`);
  }
}

/**
 * So many numbers from the address that the page was opened with; null if it has no such list.
 * @param {string} name
 * @param {number} count
 */
function bookmarked(name, count) {
  const numbers = bookmark.get(name)?.split(",").map(Number) ?? [];
  return numbers.length === count && numbers.every(Number.isFinite) && Math.abs(numbers[1]) <= 90 ? numbers : null;
}

function acceptDrops() {
  /** @param {DragEvent} event */
  const holdsFiles = (event) => event.dataTransfer?.types.includes("Files");
  // A file field takes what is dropped on it by itself.
  /** @param {DragEvent} event */
  const onField = (event) => event.target instanceof HTMLInputElement && event.target.type === "file";
  addEventListener("dragover", (event) => {
    byId("drop").hidden = !holdsFiles(event) || onField(event);
    event.preventDefault();
  });
  addEventListener("dragleave", () => (byId("drop").hidden = true));
  addEventListener("drop", (event) => {
    byId("drop").hidden = true;
    if (holdsFiles(event) && !onField(event)) {
      event.preventDefault();
      const { files } = present(event.dataTransfer);
      if (files.length === 1) {
        showGauge(files);
      } else {
        notify(new Error("Drop one file at a time. A record in several files can be dropped as a zip."));
      }
    }
  });
}

async function start() {
  const [view, at] = [bookmarked("view", 3), bookmarked("at", 2)];
  if (view && view[2] > 0) {
    map.view = view;
    framed = bookmark.get("model");
  }
  if (!(await chooser.load(Object.fromEntries(bookmark)))) {
    throw new Error("No model is published here, or none that you may see. Choose “Add a model” to publish one.");
  }
  if (bookmark.has("model") && bookmark.get("model") !== chooser.state.model) {
    throw new Error(`There is no published model named “${bookmark.get("model")}” that you may see.`);
  }
  if (at) {
    pick(at[0], at[1]);
  }
}

byId("open-gauge").addEventListener("click", () => showGauge());
byId("open-manage").addEventListener("click", () => showManage((model) => chooser.load({ model })));
addEventListener("hashchange", () => location.reload());
acceptDrops();
loadCoast().catch(notify);
start().catch(notify);
