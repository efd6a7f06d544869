// Files that are dropped on the page: a gauge's record is analysed, and anything else goes to make a model.

import { byId, present } from "./dom.js";
import { kindOf } from "./files.js";
import { showGauge } from "./gauge.js";
import { ModelForm, openForm } from "./make.js";

/** @param {DragEvent} event */
const holdsFiles = (event) => event.dataTransfer?.types.includes("Files");

/**
 * A file field takes one file that is dropped on it by itself.
 * @param {DragEvent} event
 */
const onField = ({ target, dataTransfer }) =>
  target instanceof HTMLInputElement && target.type === "file" && dataTransfer?.items.length === 1;

export function acceptDrops() {
  addEventListener("dragover", (event) => {
    // The form has targets of its own, which must stay in sight.
    byId("drop").hidden = !holdsFiles(event) || onField(event) || openForm !== null;
    event.preventDefault();
  });
  addEventListener("dragleave", () => (byId("drop").hidden = true));
  addEventListener("drop", async (event) => {
    byId("drop").hidden = true;
    if (holdsFiles(event) && !onField(event)) {
      event.preventDefault();
      const files = [...present(event.dataTransfer).files];
      if (!openForm && files.length === 1 && await kindOf(files[0]) === "heights") {
        showGauge(files[0]);
      } else {
        (openForm ?? new ModelForm().open()).take(files);
      }
    }
  });
}
