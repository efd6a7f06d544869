// Joins the parts, and keeps what is on show in the page's address.

import { showAbout } from "./about.js";
import { bookmark, bookmarked, keep } from "./bookmark.js";
import { listing, onListing, refresh, revision } from "./catalog.js";
import { Chooser } from "./chooser.js";
import { Clock } from "./clock.js";
import { byId, present } from "./dom.js";
import { acceptDrops } from "./drops.js";
import { showGauge } from "./gauge.js";
import { job, onJob, resume } from "./job.js";
import { showLegend } from "./legend.js";
import { ModelForm } from "./make.js";
import { TideMap } from "./map.js";
import { publish, showModels } from "./models.js";
import { closePanel, notify } from "./panel.js";
import { PlacePanel } from "./place.js";
import { showProgress } from "./progress.js";
import { onChange, settingsToKeep } from "./settings.js";
import { loadGauges } from "./stations.js";
import { TideTable } from "./table.js";
import { retryOf } from "./tasks.js";
import { wrapLongitude } from "./text.js";

/** Gauges are framed with this share of their spread round them, and at least so many degrees. */
const MARGIN = { share: 0.08, degrees: 0.03 };

/** @type {{choice: Choice, gauges: Gauge[]} | null} */
let shown = null;
/** The gauges of the latest model, and which model and revision that is. */
let loaded = { subject: "", gauges: Promise.resolve(/** @type {Gauge[]} */ ([])) };
/** The model and the extent that the map was last fitted to. */
let framed = "";
/** It is fulfilled once the latest choice is on the map. */
let showing = Promise.resolve();
/** @type {PlacePanel | null} */
let place = null;
/** @type {TideTable | null} */
let table = null;
let hasPicked = false;

const map = new TideMap({ onPick: pick, onMove: remember, onError: notify });
const chooser = new Chooser((choice) => (showing = show(choice)));
const clock = new Clock(Date.parse(bookmark.time), {
  draw(time) {
    place?.point(time);
    return map.showTime(time);
  },
  onRest() {
    place?.follow(scene());
    remember();
  },
});

const scene = () => ({ ...present(shown), time: clock.time });

/** @param {Choice | null} choice */
async function show(choice) {
  const subject = JSON.stringify(choice);
  const gauges = choice ? await gaugesOf(choice.model) : [];
  if (subject !== JSON.stringify(chooser.choice) || (shown && subject === JSON.stringify(shown.choice))) {
    return;
  }
  shown = choice && { choice, gauges };
  notify();
  clock.offer(choice);
  showAbout(choice, gauges, { onPick: pick, onPlay: play });
  map.show(choice, gauges, clock.time, choice ? frame(choice, gauges) : undefined);
  showLegend(choice, gauges);
  byId("hint").hidden = !choice || hasPicked;
  byId("welcome").hidden = Boolean(choice);
  if (place && choice) {
    place.follow(scene());
    map.mark(place.at);
  } else if (place) {
    table?.close();
    closePanel();
  }
  remember();
}

/** @param {Model} model */
function gaugesOf(model) {
  const subject = [model.name, revision(model)].join();
  if (subject !== loaded.subject) {
    loaded = { subject, gauges: loadGauges(model) };
  }
  return loaded.gauges;
}

/**
 * Where to look, if the model or its extent is another than before. A model of gauges alone is best seen at them.
 * @param {Choice} choice
 * @param {Gauge[]} gauges
 */
function frame({ model, layer }, gauges) {
  const area = (model.layers.find(({ quantity }) => model.constituents.includes(quantity)) ?? layer).bbox;
  const used = gauges.filter(({ use, at }) => use !== "left out" && ol.extent.containsCoordinate(area, at)).map(({ at }) => at);
  const spread = ol.extent.boundingExtent(used);
  const margin = Math.max(MARGIN.degrees, MARGIN.share * Math.max(...ol.extent.getSize(spread)));
  const extent = used.length > 1 && model.origin?.accuracy?.withheld !== "passes" && !model.origin?.heights
    ? ol.extent.getIntersection(ol.extent.buffer(spread, margin), area) : area;
  const [before, view] = [framed, bookmarked("view", 3)];
  framed = [model.name, extent].join();
  if (!before && view && view[2] > 0 && bookmark.model === model.name) {
    return { view };
  }
  return framed === before ? undefined : { extent };
}

/** @param {Live} layer */
async function play(layer) {
  chooser.choose({ layer });
  await showing;
  clock.play();
}

/** @param {LonLat} at */
function pick(at) {
  if (shown) {
    const moved = () => {
      map.mark(present(place).at);
      remember();
    };
    byId("hint").hidden = hasPicked = true;
    place = new PlacePanel(at, scene(), { onMove: moved, onTable: () => openTable({}) });
    place.closed.addEventListener("abort", () => {
      place = null;
      map.unmark();
      remember();
    });
    moved();
  }
}

/** @param {{period?: string, name?: string}} wanted */
function openTable(wanted) {
  const { at, name } = present(place);
  clock.stop();
  table = new TideTable({ model: scene().choice.model, at, name }, wanted, {
    onChanged: remember,
    onClosed() {
      table = null;
      (document.getElementById("open-table") ?? byId("panel-title")).focus();
      remember();
    },
  });
  remember();
}

function remember() {
  if (shown) {
    const [lon, lat, resolution] = map.view;
    const { time } = clock;
    keep({
      ...chooser.state,
      view: [lon.toFixed(6), lat.toFixed(6), resolution.toPrecision(6)].map(Number).join(),
      at: place?.at.join(),
      time: time !== null && new Date(time).toISOString().replace(/(:00)?\.000Z/, "Z"),
      ...((place || time !== null) && settingsToKeep()),
      table: table?.state.period,
      name: table?.state.name,
    });
  }
}

/** A job that has ended shows its model, whose layers may be new though their names are not. */
function followJobs() {
  let running = false;
  onJob(() => {
    if (running && job?.outcome) {
      const arrived = job.outcome.stands === "published" && !table;
      chooser.offer(listing.models, arrived ? { model: job.model } : {});
    }
    running = Boolean(job && !job.outcome);
  });
  showProgress({ onPublish: publish, retry: retryOf });
  return resume();
}

async function start() {
  await refresh().finally(followJobs);
  chooser.offer(listing.models, bookmark);
  onListing(() => chooser.offer(listing.models, {}));
  await showing;
  if (bookmark.model && bookmark.model !== chooser.state.model && bookmark.model !== job?.model) {
    throw new Error(`There is no published model named “${bookmark.model}” that you may see.`);
  }
  const at = bookmarked("at", 2);
  if (at && shown) {
    pick([wrapLongitude(at[0]), at[1]]);
    if (bookmark.table) {
      openTable({ period: bookmark.table, name: bookmark.name });
    }
  }
}

byId("open-gauge").addEventListener("click", () => showGauge());
byId("open-models").addEventListener("click", () => showModels((model) => chooser.choose({ model })));
present(byId("welcome").querySelector("button")).addEventListener("click", () => new ModelForm().open());
// Someone may have signed in, or changed a model, in another window.
addEventListener("focus", () => void refresh().catch(() => undefined));
onChange(remember);
acceptDrops();
start().catch(notify);
