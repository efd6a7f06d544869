// The choice of model, layer and wave, among those that ListModels says this caller may see.

import { isGauges, revision, speedLayer } from "./catalog.js";
import { byId, html, present, replace } from "./dom.js";

/** The ways to draw a wave, by the ending of their style's name. */
const WAVE_VIEWS = { cotidal: "Co-tidal chart", amplitude: "Amplitude", phase: "Phase", standard_error: "Standard error" };

/**
 * The entries of the Layer list that the page draws itself, from the model.
 * @type {Live[]}
 */
const LIVE = ["tide", "stream"];

/** @typedef {{model?: string, layer?: string, wave?: string}} Wanted */

export class Chooser {
  /** @type {Model[]} */
  #models = [];
  #model = /** @type {HTMLSelectElement} */ (byId("model"));
  #view = /** @type {HTMLSelectElement} */ (byId("layer"));
  #waves = byId("waves");
  #onChange;

  /** @param {(choice: Choice | null) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    for (const control of [this.#model, this.#view, this.#waves]) {
      control.addEventListener("change", () => this.choose({}));
    }
  }

  /**
   * Offers those of these models that are published, and shows what `wanted` names as far as it exists.
   * @param {Model[]} models
   * @param {Wanted} wanted
   */
  offer(models, wanted) {
    this.#models = models.filter((model) => layers(model).length > 0);
    byId("choices").hidden = this.#models.length === 0;
    this.choose(wanted);
  }

  /** The names of what is chosen, as `choose` takes them. */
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
    const parameters = { LAYERS: layer.name, STYLES: style, REVISION: revision(model) };
    const live = LIVE.find((key) => key === view.key);
    return { model, layer, title: live ? undefined : view.layer && layerLabel(model, layer), live, parameters };
  }

  #chosenModel = () => this.#models.find(({ name }) => name === this.#model.value);

  /** @param {Model} model */
  #chosenView = (model) => present(views(model).find(({ key }) => key === this.#view.value));

  #radios = () => [...this.#waves.querySelectorAll("input")];

  /**
   * What is not named stays as it is.
   * @param {Wanted} changes
   */
  choose(changes) {
    const wanted = { ...this.state, ...changes };
    offer(this.#model, this.#models.map(({ name }) => [name, name]), wanted.model);
    const model = this.#chosenModel();
    if (model) {
      offer(this.#view, views(model).map(({ key, label }) => [key, label]), wanted.layer);
      this.#offerWaves(waveLayers(model).map(({ quantity }) => quantity), wanted.wave);
      this.#waves.hidden = !(this.#view.value in WAVE_VIEWS);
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
 * A model's grids. One that is published in several workspaces shows each once.
 * @param {Model} model
 */
const layers = (model) =>
  model.layers.filter((layer) => !isGauges(layer) && layer === model.layers.find((other) => keyOf(model, other) === keyOf(model, layer)));

/**
 * The largest wave first.
 * @param {Model} model
 */
export const waveLayers = (model) => layers(model)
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
  const speeds = speedLayer(model);
  return [
    ...ofWaves,
    ...(waves.length > 0 ? [{ key: "tide", label: "Tide through the day" }] : []),
    ...(speeds ? [{ key: "stream", label: "Stream through the day", layer: speeds, style: speeds.styles[0] }] : []),
    ...others,
  ];
}

/**
 * Titles name the model too, which the list beside them already does.
 * @param {Model} model
 * @param {Layer} layer
 */
const layerLabel = (model, layer) => layer.title.replace(` (${model.name})`, "");
