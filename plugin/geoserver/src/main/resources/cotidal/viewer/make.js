// The form that makes a model: gauges or a finished model, depths and official datums if there are any, and a name.

import { homesOf, modelNamed, onListing } from "./catalog.js";
import { button, fileList, html, problem, replace, select } from "./dom.js";
import { kindOf } from "./files.js";
import { Options, values } from "./inputs.js";
import { describe } from "./ows.js";
import { openPanel } from "./panel.js";
import { STANDARD_WORKSPACE, hindrance, run, workspaceField } from "./tasks.js";
import { listed } from "./text.js";

/** The form's own fields, by the input that each gives. */
const LABELS = {
  name: "Name", data: "Gauges", bathymetryData: "Depths", datumsData: "Official datums",
  overwrite: "Replace it", source: "File on the server",
};

/**
 * The form that is open, which takes whatever is dropped on the page.
 * @type {ModelForm | null}
 */
export let openForm = null;

export class ModelForm {
  #data = new FileField("data", "Drop a file here, or choose one", () => this.#takeData());
  #depths = new FileField("bathymetryData", "Drop a grid here, or choose one", () => this.#update());
  #datums = new FileField("datumsData", "Drop a table here, or choose one", () => this.#update());
  #process = select("process", [["FitModel", "Observations, to fit a model to"], ["ImportModel", "A finished model, to import"]]);
  #kind = html("label", { class: "kind" }, "It holds", this.#process);
  #depthsStep = step("Depths, if you have them", "A grid such as a GeoTIFF. A harbour needs finer depths than Cotidal’s own.", this.#depths.element);
  #datumsStep = step("Official datums, if you have them",
    "A table of stations: name, longitude, latitude, and mllw, lat, cd or others, in metres above mean sea level.", this.#datums.element);
  #name = html("input", {
    name: "name", required: true, pattern: "[A-Za-z0-9_\\-]+", title: "Letters, digits, _ and -", "aria-label": LABELS.name,
    autocapitalize: "off", spellcheck: "false", autocomplete: "off",
  });
  #overwrite = html("input", { type: "checkbox", name: "overwrite", value: "true" });
  #taken = html("label", { class: "check" }, this.#overwrite, "A model has this name. Replace it");
  #workspace = workspaceField(STANDARD_WORKSPACE, "Leave it empty to keep the model for editors only.");
  /** Whether the user has typed these, which are otherwise suggested. */
  #typed = { name: false, workspace: false };
  #options = new Options(LABELS);
  #fate = html("p", { class: "note fate" });
  #message = html("div");
  #run = html("button", { class: "primary wide" });
  #form = html("form", { class: "make" },
    html("ol", {},
      step("Gauges", "A table of their positions and harmonic constants. Sea-level records, altimetry or a finished model will do too.",
        this.#data.element, this.#kind),
      this.#depthsStep,
      this.#datumsStep,
      step("Name", "Letters, digits, _ and -.", this.#name, this.#taken)),
    this.#options.element, this.#message, this.#run, this.#fate);
  #title;

  /** @param {string} [replaced] the name of a model to replace */
  constructor(replaced) {
    this.#title = replaced ? `Replace ${replaced}` : "Add a model";
    this.#name.value = replaced ?? "";
    this.#overwrite.checked = this.#typed.name = Boolean(replaced);
    this.#name.addEventListener("input", () => {
      this.#typed.name = true;
      this.#overwrite.checked = false;
    });
    this.#workspace.input.addEventListener("input", () => (this.#typed.workspace = true));
    this.#process.addEventListener("change", () => this.#describe());
    this.#form.addEventListener("input", () => this.#update());
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
    this.#describe();
  }

  open() {
    const top = html("div");
    const closed = openPanel(this.#title, top, this.#form);
    top.append(hindrance(closed, (blocked) => (this.#run.disabled = blocked)));
    onListing(() => this.#update(), closed);
    closed.addEventListener("abort", () => (openForm = null));
    openForm = this;
    this.#update();
    return this;
  }

  /**
   * Puts each file where it belongs. A grid, or a zip of tiles, beside observations is their depths; alone, it is a model.
   * @param {File[]} files
   */
  async take(files) {
    const earlier = [this.#data.file, this.#depths.file, this.#datums.file].flatMap((file) => file ?? []);
    const sorted = await Promise.all([...files, ...earlier].map(async (file) => ({ file, kind: await kindOf(file) })));
    const observed = sorted.find(({ kind }) => kind === "constants" || kind === "heights");
    const other = observed ?? sorted.find(({ kind }) => kind === "model");
    const grid = sorted.find(({ kind }) => kind === "grid" || (observed && kind === "model"));
    const datums = sorted.find(({ kind }) => kind === "datums");
    const unused = files.filter((file) => [grid, other, datums].every((used) => file !== used?.file)).map(({ name }) => name);
    this.#data.file = (other ?? grid)?.file;
    this.#depths.file = other && grid?.file;
    this.#datums.file = datums?.file;
    await this.#takeData();
    replace(this.#message, unused.length > 0 && problem(`Not used: ${listed(unused)}. Put files that belong together in one zip.`));
  }

  async #takeData() {
    const { file } = this.#data;
    const kind = file && await kindOf(file);
    if (file && file === this.#data.file) {
      const process = kind === "model" || kind === "grid" ? "ImportModel" : "FitModel";
      if (process !== this.#process.value) {
        this.#process.value = process;
        this.#describe();
      }
      if (!this.#typed.name) {
        this.#name.value = file.name.replace(/\..*/, "").normalize("NFD").replace(/\p{M}/gu, "").replace(/[^A-Za-z0-9]+/g, "_").replace(/^[\d_]+/, "");
      }
    }
    replace(this.#message);
    this.#update();
  }

  async #describe() {
    const process = this.#process.value;
    // Until they are known, the other process's options must not be sent to this one.
    this.#options.offer([], this.#workspace.label);
    try {
      const inputs = await describe(process);
      if (process === this.#process.value) {
        const [source, others] = [true, false].map((wanted) => inputs.filter(({ name }) => (name === "source") === wanted));
        this.#options.offer([...source, ...others.filter(({ name }) => !(name in LABELS))], this.#workspace.label);
      }
    } catch (error) {
      replace(this.#message, problem(error));
    }
  }

  /** Shows what will happen. A published model stays where it is, and one that was kept unpublished stays so. */
  #update() {
    const given = values(this.#form);
    const existing = modelNamed(this.#name.value.trim());
    const homes = homesOf(existing);
    const fitting = this.#process.value === "FitModel";
    const { input: workspace } = this.#workspace;
    this.#kind.hidden = !this.#data.file && !given.source;
    this.#depthsStep.hidden = this.#depths.input.disabled = !fitting;
    this.#datumsStep.hidden = this.#datums.input.disabled = !fitting;
    this.#taken.hidden = this.#overwrite.disabled = !existing || given.update === "true";
    this.#overwrite.required = true;
    workspace.disabled = homes.length > 0;
    if (!this.#typed.workspace) {
      workspace.value = existing ? homes.join(", ") : STANDARD_WORKSPACE;
    }
    const target = homes.length > 0 ? listed(homes) : workspace.value.trim();
    this.#run.textContent = `${fitting ? "Fit" : "Import"}${target ? " and publish" : ""}`;
    this.#fate.textContent = homes.length > 0 ? `Its layers in the workspace ${target} will be redrawn.`
      : target ? `It will be published in the workspace ${target}, which by default anyone may read.`
        : "It will not be published, so only editors can use it.";
  }

  #submit() {
    const { process, workspace, ...inputs } = values(this.#form);
    if (!inputs.data && !inputs.source) {
      replace(this.#message, problem("Choose a file of gauges first."));
      this.#data.input.focus();
      return;
    }
    const model = this.#name.value.trim();
    const [file, depths] = [this.#data.file?.name, this.#depths.file?.name];
    /** @param {string} message */
    const reword = (message) => {
      const text = this.#options.explain(message, file);
      return depths ? text.replace(/^(Bathymetry )?“Depths”(?=[:/!])/, () => depths) : text;
    };
    /** @param {string} message */
    const explain = (message) => {
      const text = reword(message);
      replace(this.#message, problem(text));
      return text;
    };
    replace(this.#message);
    this.#options.fold();
    run({ process: String(process), model, inputs, workspace: String(workspace ?? "").trim() }, { explain, reword, open: () => this.open() });
  }
}

/** @type {(title: string, help: string, ...content: Content[]) => HTMLElement} */
const step = (title, help, ...content) => html("li", {}, html("h3", {}, title), html("p", { class: "note" }, help), content);

/** A large target for one file, which shows its name and can be emptied. */
class FileField {
  #text = html("span");
  #remove;
  #prompt;

  /**
   * @param {keyof LABELS} name
   * @param {string} prompt
   * @param {() => void} onChange
   */
  constructor(name, prompt, onChange) {
    this.#prompt = prompt;
    this.input = html("input", { type: "file", name, "aria-label": LABELS[name] });
    this.#remove = button("×", () => {
      this.file = undefined;
      this.input.focus();
      onChange();
    }, { class: "close", "aria-label": `Remove the file of ${LABELS[name].toLowerCase()}` });
    this.element = html("div", { class: "file" }, this.input, this.#text, this.#remove);
    this.input.addEventListener("change", () => {
      this.#label();
      onChange();
    });
    this.#label();
  }

  get file() {
    return this.input.files?.[0];
  }

  /** @param {File | undefined} file */
  set file(file) {
    this.input.files = fileList(file);
    this.#label();
  }

  #label() {
    const { file } = this;
    const size = file && (file.size < 1e6 ? `${Math.ceil(file.size / 1e3)} kB` : `${(file.size / 1e6).toFixed(1)} MB`);
    replace(this.#text, file ? [html("b", {}, file.name), ` ${size}`] : this.#prompt);
    this.element.classList.toggle("filled", Boolean(file));
    this.#remove.hidden = !file;
  }
}
