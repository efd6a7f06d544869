// The choice of model, layer, wave and time, among those that ListModels says this caller may see.

import { byId, html, present, replace } from "./dom.js";
import { execute } from "./ows.js";
import { instant } from "./text.js";

/** The ways to draw a wave, by the ending of their style's name. */
const WAVE_VIEWS = { cotidal: "Co-tidal chart", amplitude: "Amplitude", phase: "Phase", standard_error: "Standard error" };

/** @typedef {{model?: string, layer?: string, wave?: string}} Wanted */

export class Chooser {
  /** @type {Model[]} */
  #models = [];
  #model = /** @type {HTMLSelectElement} */ (byId("model"));
  #view = /** @type {HTMLSelectElement} */ (byId("layer"));
  #waves = byId("waves");
  #time = present(byId("clock").querySelector("input"));
  #onChange;

  /** @param {(choice: Choice | null) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    byId("choices").addEventListener("change", () => this.#choose(this.state));
    this.#time.addEventListener("input", () => this.#showTime());
  }

  /**
   * Asks the server for its models, and shows what `wanted` names as far as it exists. Says whether there are any.
   * @param {Wanted} wanted
   */
  async load(wanted) {
    /** @type {{models: Model[]}} */
    const { models } = await execute("ListModels", {});
    this.#models = models.filter((model) => model.layers.length > 0);
    byId("choices").hidden = this.#models.length === 0;
    this.#choose(wanted);
    return this.#models.length > 0;
  }

  /** The names of what is chosen, as `load` takes them. */
  get state() {
    const wave = this.#radios().find(({ checked }) => checked)?.value ?? "";
    return { model: this.#model.value, layer: this.#view.value, wave };
  }

  /**
   * The chosen model and layer as ListModels gives them, a title, and WMS parameters; null with nothing to show.
   * @returns {Choice | null}
   */
  get choice() {
    const model = this.#chosenModel();
    if (!model) {
      return null;
    }
    const view = this.#chosenView(model);
    const layer = view.layer ?? present(waveLayers(model).find(({ quantity }) => quantity === this.state.wave));
    const style = view.style ?? layer.styles.find((name) => name.endsWith(`_${view.key}`)) ?? "";
    const time = times(layer)[this.#time.valueAsNumber];
    const parameters = { LAYERS: layer.name, STYLES: style, ...(time && { TIME: new Date(time).toISOString() }) };
    return { model, layer, title: view.layer && layerLabel(model, layer), parameters };
  }

  #chosenModel = () => this.#models.find(({ name }) => name === this.#model.value);

  /** @param {Model} model */
  #chosenView = (model) => present(views(model).find(({ key }) => key === this.#view.value));

  #radios = () => [...this.#waves.querySelectorAll("input")];

  /** @param {Wanted} wanted */
  #choose(wanted) {
    offer(this.#model, this.#models.map(({ name }) => [name, name]), wanted.model);
    const model = this.#chosenModel();
    if (model) {
      offer(this.#view, views(model).map(({ key, label }) => [key, label]), wanted.layer);
      this.#offerWaves(waveLayers(model).map(({ quantity }) => quantity), wanted.wave);
      this.#waves.hidden = Boolean(this.#chosenView(model).layer);
      const steps = times(present(this.choice).layer).length;
      byId("clock").hidden = steps === 0;
      this.#time.max = String(Math.max(0, steps - 1));
      this.#showTime();
    }
    this.#onChange(this.choice);
  }

  /**
   * @param {string[]} names
   * @param {string} [wanted]
   */
  #offerWaves(names, wanted) {
    // Buttons that are made anew would lose the keyboard's focus.
    if (this.#radios().map(({ value }) => value).join() !== names.join()) {
      replace(present(this.#waves.querySelector(".chips")), names.map((name) =>
        html("label", {}, html("input", { type: "radio", name: "wave", value: name }), html("span", {}, name))));
    }
    const chosen = [wanted, "M2", names[0]].find((name) => name && names.includes(name));
    this.#radios().forEach((radio) => (radio.checked = radio.value === chosen));
  }

  #showTime() {
    const time = times(present(this.choice).layer)[this.#time.valueAsNumber];
    const text = time ? instant(time) : "";
    replace(present(byId("clock").querySelector("output")), text);
    this.#time.setAttribute("aria-valuetext", text);
  }
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[][]} options
 * @param {string} [wanted]
 */
function offer(select, options, wanted) {
  replace(select, options.map(([value, label]) => html("option", { value, selected: value === wanted }, label)));
}

/**
 * What tells a layer from the model's others: its wave, or the end of its name, such as `lat` or `lat_ellipsoid`.
 * @param {Model} model
 * @param {Layer} layer
 */
function keyOf(model, { name, quantity }) {
  const local = name.slice(name.indexOf(":") + 1);
  const prefix = `${model.name}_`;
  return model.constituents.includes(quantity) ? quantity : local.slice(local.startsWith(prefix) ? prefix.length : 0);
}

/**
 * A model that is published in several workspaces shows each layer once.
 * @param {Model} model
 */
const layers = (model) =>
  model.layers.filter((layer) => layer === model.layers.find((other) => keyOf(model, other) === keyOf(model, layer)));

/**
 * The largest wave first.
 * @param {Model} model
 */
const waveLayers = (model) => layers(model)
  .filter(({ quantity }) => model.constituents.includes(quantity))
  .sort((first, second) => (second.meanAmplitude ?? 0) - (first.meanAmplitude ?? 0));

/**
 * The entries of the Layer list. Those of waves leave the layer to the wave that is chosen.
 * @param {Model} model
 * @returns {{key: string, label: string, layer?: Layer, style?: string}[]}
 */
function views(model) {
  const waves = waveLayers(model);
  const ofWaves = Object.entries(WAVE_VIEWS)
    .filter(([key]) => waves.some(({ styles }) => styles.some((name) => name.endsWith(`_${key}`))))
    .map(([key, label]) => ({ key, label }));
  const others = layers(model).filter((layer) => !waves.includes(layer)).flatMap((layer) =>
    layer.styles.map((style, index) => ({
      key: keyOf(model, layer) + (index === 0 ? "" : "_error"),
      label: layerLabel(model, layer) + (index === 0 ? "" : ", error"),
      layer,
      style,
    })).filter(({ style }, index) => index === 0 || style.endsWith("_standard_error")));
  return [...ofWaves, ...others];
}

/**
 * Titles name the model too, which the list beside them already does.
 * @param {Model} model
 * @param {Layer} layer
 */
const layerLabel = (model, layer) => layer.title.replace(` (${model.name})`, "");

/**
 * The instants of a layer with a TIME dimension, whose step is written like PT1H30M.
 * @param {Layer} layer
 */
function times({ time }) {
  if (!time) {
    return [];
  }
  const [start, end] = [Date.parse(time.start), Date.parse(time.end)];
  const [hours, minutes, seconds] = ["H", "M", "S"].map((unit) => Number(time.step.match(`(\\d+)${unit}`)?.[1] ?? 0));
  const step = 1000 * (3600 * hours + 60 * minutes + seconds);
  return Array.from({ length: (end - start) / step + 1 }, (_, index) => start + index * step);
}
