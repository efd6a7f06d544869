// The time of the map: its slider and day, and playing it.

import { button, byId, html, pause, present, replace } from "./dom.js";
import { dayInput, isDay, onChange, settings, zoneField } from "./settings.js";
import { DAY, MINUTE, clock, instant, isoDay, nearestMinute, timeZone } from "./text.js";

/** On a day of the model's own tide: the slider's step, and the step and least wait of playing. */
const LIVE = { step: 10 * MINUTE, stride: 2 * MINUTE, wait: 40 };
/** The least wait between the times of a published layer, in milliseconds. */
const PUBLISHED_WAIT = 350;

export class Clock {
  /**
   * A published layer's times; "live" for any time; null while the map has none.
   * @type {{start: number, end: number, step: number} | "live" | null}
   */
  #times = null;
  /** @type {number | null} */
  #wanted;
  #zone = timeZone(settings.zone);
  /** @type {object | null} */
  #playing = null;
  #button = button("Play", () => (this.#playing ? this.stop() : this.play()), { class: "primary play" });
  #slider = html("input", { type: "range", min: 0, "aria-label": "Time" });
  #reading = html("output", { "aria-live": "off" });
  #day = dayInput({ name: "day", "aria-label": "Day" });
  #listeners;

  /**
   * `draw` shows a time, and says whether it could once it is on the screen. `onRest` is told when the time stops moving.
   * @param {number} time NaN for now, or for a published layer's first
   * @param {{draw: (time: number) => Promise<boolean>, onRest: () => void}} listeners
   */
  constructor(time, listeners) {
    this.#wanted = Number.isFinite(time) && isDay(isoDay(time)) ? time : null;
    this.#listeners = listeners;
    replace(byId("clock"), this.#button, this.#slider, this.#reading, this.#day, zoneField());
    this.#slider.addEventListener("input", () => {
      const { start, step } = this.#span();
      this.#playing = null;
      this.#show(start + step * this.#slider.valueAsNumber);
    });
    this.#slider.addEventListener("change", listeners.onRest);
    this.#day.addEventListener("change", () => {
      if (this.#day.validity.valid) {
        const reading = this.#zone.reading(present(this.time));
        this.#show(this.#zone.time(Date.parse(this.#day.value) + reading - Date.parse(isoDay(reading))));
        listeners.onRest();
      }
    });
    onChange(() => {
      this.#zone = timeZone(settings.zone);
      this.#label();
    });
  }

  /** The time on show; null if the map has none. */
  get time() {
    const times = this.#times;
    if (times === null) {
      return null;
    }
    if (times === "live") {
      return (this.#wanted ??= nearestMinute(Date.now()));
    }
    const { start, end, step } = times;
    return Math.max(start, Math.min(end, start + step * Math.round(((this.#wanted ?? start) - start) / step)));
  }

  /** @param {Choice | null} choice */
  offer(choice) {
    this.#playing = null;
    this.#times = choice?.live ? "live" : choice?.layer.time ? parse(choice.layer.time) : null;
    byId("clock").hidden = this.#times === null;
    this.#label();
  }

  stop() {
    if (this.#playing) {
      this.#playing = null;
      this.#label();
      this.#listeners.onRest();
    }
  }

  /** Each step waits for its picture, so a slow server slows the tide and never empties the map. */
  async play() {
    this.#button.focus();
    const run = (this.#playing = {});
    while (this.#playing === run) {
      const { start, end, step } = this.#span();
      const live = this.#times === "live";
      const next = present(this.time) + (live ? LIVE.stride : step);
      const [drawn] = await Promise.all([this.#show(next > end ? start : next), pause(live ? LIVE.wait : PUBLISHED_WAIT)]);
      if (!drawn && this.#playing === run) {
        this.stop();
      }
    }
  }

  /** @param {number} time */
  #show(time) {
    this.#wanted = time;
    this.#label();
    return this.#listeners.draw(present(this.time));
  }

  /** What the slider covers: a published layer's times, or the day in the chosen zone. */
  #span() {
    const times = present(this.#times);
    if (times !== "live") {
      return times;
    }
    const midnight = Date.parse(isoDay(this.#zone.reading(present(this.time))));
    return { start: this.#zone.time(midnight), end: this.#zone.time(midnight + DAY) - MINUTE, step: LIVE.step };
  }

  #label() {
    const { time } = this;
    this.#button.textContent = this.#playing ? "Pause" : "Play";
    if (time !== null) {
      const { start, end, step } = this.#span();
      const reading = this.#zone.reading(time);
      this.#slider.max = String(Math.floor((end - start) / step));
      this.#slider.value = String(Math.round((time - start) / step));
      this.#slider.setAttribute("aria-valuetext", instant(reading, this.#zone.name));
      this.#reading.textContent = clock(reading);
      // Setting it would interrupt someone who is typing in it.
      if (this.#day.value !== isoDay(reading)) {
        this.#day.value = isoDay(reading);
      }
    }
  }
}

/**
 * A TIME dimension, whose step is written like PT1H30M.
 * @param {{start: string, end: string, step: string}} period
 */
function parse({ start, end, step }) {
  const [hours, minutes, seconds] = ["H", "M", "S"].map((unit) => Number(step.match(`(\\d+)${unit}`)?.[1] ?? 0));
  return { start: Date.parse(start), end: Date.parse(end), step: 1000 * (3600 * hours + 60 * minutes + seconds) };
}
