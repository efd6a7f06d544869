// The list of stored models, published or not, and what can be done to each.

import { origin } from "./about.js";
import { homesOf, listing, modelNamed, onListing, refresh } from "./catalog.js";
import { button, byId, html, messageOf, present, problem, replace } from "./dom.js";
import { Options, field, values } from "./inputs.js";
import { isRunning } from "./job.js";
import { ModelForm } from "./make.js";
import { describe, execute } from "./ows.js";
import { closePanel, filler, notify, openPanel } from "./panel.js";
import { STANDARD_WORKSPACE, hindrance, run, workspaceField } from "./tasks.js";
import { counted, date, listed } from "./text.js";

/**
 * Opens the panel. `onShow` puts a model on the map.
 * @param {(model: string) => void} onShow
 */
export function showModels(onShow) {
  const [top, message, list] = [html("div"), html("div"), html("ul", { class: "models" })];
  const add = button("Add a model", () => new ModelForm().open(), { id: "add-model", class: "primary wide" });
  const closed = openPanel("Models", top, add, message, list);
  let blocked = true;
  const draw = () => {
    const focused = list.contains(document.activeElement);
    replace(list, listing.models.length === 0 ? html("li", { class: "note" }, "There is no model here that you may see.")
      : listing.models.map((model) => entry(model, blocked, onShow, message)));
    if (focused) {
      byId("panel-title").focus();
    }
  };
  top.append(hindrance(closed, (now) => {
    blocked = now;
    draw();
  }));
  onListing(draw, closed);
  refresh().catch((error) => replace(message, problem(error)));
}

/**
 * @param {Model} model
 * @param {boolean} blocked
 * @param {(model: string) => void} onShow
 * @param {Element} message
 */
function entry(model, blocked, onShow, message) {
  const { name, created, stale, error, surfaces } = model;
  const homes = homesOf(model);
  const actions = html("div", { class: "actions" });
  /** @type {(label: string, action: () => void, more?: Attributes) => HTMLElement} */
  const act = (label, action, more) => button(label, action, { disabled: blocked, "aria-label": `${label} ${name}`, ...more });
  const remove = act("Delete", () => {
    const keep = button("Keep it", () => {
      offer();
      remove.focus();
    });
    const confirm = button("Delete for good", () => {
      confirm.disabled = keep.disabled = true;
      byId("panel-title").focus();
      execute("DeleteModel", { model: name })
        .then(() => html("p", { class: "done", role: "status" }, `The model ${name} was deleted.`), problem)
        .then((outcome) => replace(message, outcome))
        .then(refresh).catch(notify).finally(offer);
    }, { class: "danger" });
    replace(actions, html("p", { role: "alert" },
      `Delete ${name}${homes.length > 0 ? ` and its layers in ${listed(homes)}` : ""}? This cannot be undone.`), confirm, keep);
    keep.focus();
  });
  const offer = () => replace(actions,
    homes.length > 0 && act("Show", () => {
      closePanel();
      onShow(name);
    }, { disabled: false }),
    listing.editor && [
      !error && (stale ? act("Redraw", () => publish(name), { class: "primary" })
        : act("Publish", () => showTask("Publish", model), { class: homes.length === 0 && "primary" })),
      act("Replace", () => new ModelForm(name).open()),
      surfaces.includes("msl") && act("Add the geoid", () => showTask("EstimateGeoid", model)),
      remove,
    ]);
  offer();
  return html("li", { "data-model": name },
    html("h3", {}, name, " ",
      listing.changing.includes(name) ? html("span", { class: "tag" }, "Being changed")
        : stale ? html("span", { class: "tag bad" }, "Layers out of date")
          : homes.length > 0 ? html("span", { class: "tag good" }, `Published in ${listed(homes)}`) : html("span", { class: "tag" }, "Not published")),
    error ? problem(error) : html("p", { class: "note" }, origin(model),
      ` ${counted(model.constituents.length, "wave")}${created ? `, stored on ${date(Date.parse(created))}` : ""}.`),
    actions);
}

/**
 * Redraws a model's layers where they are. One that has none is asked where to put them.
 * @param {string} name
 */
export function publish(name) {
  const model = modelNamed(name);
  if (model && homesOf(model).length === 0) {
    showTask("Publish", model);
  } else if (!isRunning()) {
    run({ process: "Publish", model: name, inputs: {}, workspaces: homesOf(model) });
  }
}

/**
 * The form of a process that works on a stored model.
 * @param {"Publish" | "EstimateGeoid"} process
 * @param {Model} model
 */
function showTask(process, model) {
  const publishing = process === "Publish";
  const homes = homesOf(model);
  const workspace = workspaceField(homes.length > 0 ? "" : STANDARD_WORKSPACE, homes.length > 0 ? `Left empty, it stays in ${listed(homes)}.` : "");
  workspace.input.required = homes.length === 0;
  const options = new Options({ workspace: "Workspace", gravity: "Gravity" });
  const [main, message] = [html("div"), html("div")];
  const go = html("button", { class: "primary wide" }, publishing ? "Publish" : "Add the geoid");
  const form = html("form", {}, publishing && workspace.label, main, options.element, message, go);
  const open = () => {
    const top = html("div");
    const closed = openPanel(`${publishing ? "Publish" : "Add the geoid to"} ${model.name}`, top, form);
    top.append(hindrance(closed, (blocked) => (go.disabled = blocked)));
    return closed;
  };
  filler(main, open())("", async () => {
    const inputs = await describe(process);
    options.offer(inputs.filter(({ name }) => !["model", "name", "workspace", "gravity"].includes(name)));
    return !publishing && field(present(inputs.find(({ name }) => name === "gravity")), {}, { required: true });
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const chosen = workspace.input.value.trim();
    /** @param {unknown} error */
    const explain = (error) => {
      const text = options.explain(messageOf(error));
      replace(message, problem(text));
      return text;
    };
    replace(message);
    run({ process, model: model.name, inputs: { ...values(form), model: model.name }, ...(publishing && { workspaces: chosen ? [chosen] : homes }) },
      { explain, reword: (text) => options.explain(text), open });
  });
}
