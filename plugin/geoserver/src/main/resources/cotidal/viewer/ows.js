// The page's only way to the server: OGC requests, whose failures become errors with the server's own words.

import { pause, present } from "./dom.js";

const WPS = "http://www.opengis.net/wps/1.0.0";
const OWS = "http://www.opengis.net/ows/1.1";
const REREAD_MILLISECONDS = 1000;

/** The server gave no answer, so the same request may yet succeed. */
export class Unreachable extends Error {}

/** GeoServer's root, found from this file's own address so that any context path or proxy will do. */
export const root = new URL("../../", import.meta.url);

/** @param {Record<string, string> | URLSearchParams} parameters */
export function address(parameters) {
  return new URL(`ows?${new URLSearchParams(parameters)}`, root).href;
}

/**
 * The first element of this name under a node, in whatever namespace.
 * @param {Document | Element} node
 * @param {string} name
 */
const find = (node, name) => node.getElementsByTagNameNS("*", name)[0];

/**
 * @param {Document | Element} node
 * @param {string} name
 */
const findAll = (node, name) => [...node.getElementsByTagNameNS("*", name)];

/** @param {string} text */
const parse = (text) => new DOMParser().parseFromString(text, "application/xml");

/**
 * Fetches, and throws what went wrong. OGC services report most failures in XML, with the status 200.
 * @param {string | URL} url
 * @param {RequestInit} options
 */
export async function request(url, options = {}) {
  let response;
  try {
    response = await fetch(url, options);
  } catch (error) {
    throw error instanceof DOMException && error.name === "AbortError" ? error : new Unreachable("GeoServer cannot be reached.", { cause: error });
  }
  if (response.headers.get("Content-Type")?.includes("xml")) {
    const text = await response.clone().text();
    if (!text && response.ok) {
      throw new Error("GeoServer's answer was empty.");
    }
    const report = parse(text);
    const failure = find(report, "ExceptionText") ?? find(report, "ServiceException");
    if (failure) {
      throw new Error(plain(failure.textContent));
    }
  }
  if (!response.ok) {
    const message = `GeoServer answered ${response.status} ${response.statusText}`.trim() + ".";
    // These are a proxy's ways to say that it got no answer.
    throw [502, 503, 504].includes(response.status) ? new Unreachable(message) : new Error(message);
  }
  return response;
}

/**
 * GeoServer escapes a message twice, and puts a line of its own before that of a process.
 * @param {string} message
 */
function plain(message) {
  /** @type {Record<string, string>} */
  const entities = { amp: "&", apos: "'", quot: '"', lt: "<", gt: ">" };
  return message
    .replace(/&(amp|apos|quot|lt|gt);/g, (_, name) => entities[name])
    .trim()
    .replace(/^Process failed during execution\s+/, "");
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
const getXml = async (url, options) => parse(await (await request(url, options)).text());

/**
 * @param {string | URL} url
 * @param {RequestInit} [options]
 */
export const getJson = async (url, options) => (await request(url, options)).json();

/**
 * Runs a process and returns its JSON. A File among the inputs is uploaded; empty inputs are left out.
 * @param {string} process
 * @param {Inputs} inputs
 * @param {AbortSignal} [signal]
 */
export async function execute(process, inputs, signal) {
  const form = wps("RawDataOutput", { mimeType: "application/json" }, identifier("result"));
  return getJson(address({}), await post(process, inputs, form, signal));
}

/**
 * The same for a process that returns a grid, as the bytes of a netCDF file.
 * @param {string} process
 * @param {Inputs} inputs
 * @param {AbortSignal} signal
 */
export async function executeGrid(process, inputs, signal) {
  const form = wps("RawDataOutput", { mimeType: "application/x-netcdf" }, identifier("result"));
  return (await request(address({}), await post(process, inputs, form, signal))).arrayBuffer();
}

/**
 * Starts long work, and returns the address of its status.
 * @param {string} process
 * @param {Inputs} inputs
 */
export async function submit(process, inputs) {
  const form = wps("ResponseDocument", { storeExecuteResponse: true, status: true },
    wps("Output", { asReference: true, mimeType: "application/json" }, identifier("result")));
  const status = await getXml(address({}), await post(process, inputs, form));
  return onThisServer(present(status.documentElement.getAttribute("statusLocation")));
}

/**
 * How far long work has come, with its result once it has ended. Its failure is thrown.
 * @param {string} location
 * @returns {Promise<{percent: number, task: string, result?: ProcessReport}>}
 */
export async function statusOf(location) {
  const read = () => getXml(location, { cache: "no-store" });
  // GeoServer marks work as failed before it writes why, so for a moment the status is missing or empty.
  const status = await read().catch(() => pause(REREAD_MILLISECONDS).then(read));
  const started = find(status, "ProcessStarted");
  // GeoServer has words of its own for the start and the end of any process.
  const task = started ? started.textContent.replace(/^Execution completed.*/, "Finishing") || "Reading the inputs" : "Waiting its turn";
  return find(status, "ProcessSucceeded")
    ? { percent: 100, task: "", result: await getJson(onThisServer(present(find(status, "Reference").getAttribute("href")))) }
    : { percent: Number(started?.getAttribute("percentCompleted") ?? 0), task };
}

/**
 * Asks long work to stop, which it does at its next chance.
 * @param {string} location
 */
export const dismiss = (location) => request(location.replace("GetExecutionStatus", "Dismiss"));

/**
 * Behind a proxy, the addresses that GeoServer writes may not be the ones that reach it.
 * @param {string} url
 */
const onThisServer = (url) => address(new URL(url).searchParams);

/**
 * The bands of a raster layer at a place, by name; empty where it has none.
 * @param {WmsParameters} parameters
 * @param {number} lon
 * @param {number} lat
 * @param {AbortSignal} signal
 * @returns {Promise<Record<string, number>>}
 */
export async function featureInfo(parameters, lon, lat, signal) {
  const reach = 0.0001;
  const info = await getJson(address({
    SERVICE: "WMS", VERSION: "1.1.1", REQUEST: "GetFeatureInfo", ...parameters, QUERY_LAYERS: parameters.LAYERS,
    SRS: "EPSG:4326", BBOX: [lon - reach, lat - reach, lon + reach, lat + reach].join(),
    WIDTH: "11", HEIGHT: "11", X: "5", Y: "5", INFO_FORMAT: "application/json",
  }), { signal });
  return info.features[0]?.properties ?? {};
}

/**
 * The literal inputs of a process.
 * @param {string} process
 * @returns {Promise<InputDescription[]>}
 */
export async function describe(process) {
  const description = await getXml(
    address({ service: "WPS", version: "1.0.0", request: "DescribeProcess", identifier: `tides:${process}` }));
  return findAll(description, "Input").filter((input) => find(input, "LiteralData")).map((input) => ({
    name: find(input, "Identifier").textContent,
    description: find(input, "Abstract")?.textContent ?? "",
    standard: find(input, "DefaultValue")?.textContent ?? "",
    choices: find(input, "DataType")?.textContent.endsWith("boolean")
      ? ["true", "false"]
      : findAll(input, "Value").map((value) => value.textContent),
  }));
}

/**
 * @param {string} process
 * @param {Inputs} inputs
 * @param {Element} form
 * @param {AbortSignal} [signal]
 */
async function post(process, inputs, form, signal) {
  const given = Object.entries(inputs).filter(([, value]) => value != null && value !== "");
  const elements = await Promise.all(
    given.map(async ([name, value]) => wps("Input", {}, identifier(name), wps("Data", {}, await data(value)))));
  const execution = wps("Execute", { service: "WPS", version: "1.0.0" },
    identifier(`tides:${process}`), wps("DataInputs", {}, ...elements), wps("ResponseForm", {}, form));
  return {
    method: "POST",
    headers: { "Content-Type": "application/xml; charset=UTF-8" },
    body: new XMLSerializer().serializeToString(execution),
    signal,
  };
}

/** @param {Inputs[string]} value */
async function data(value) {
  return value instanceof File
    ? wps("ComplexData", { mimeType: "application/octet-stream", encoding: "base64" }, await base64(value))
    : wps("LiteralData", {}, String(value));
}

/**
 * The bytes as they are: the server's readers work out the encoding.
 * @param {File} file
 * @returns {Promise<string>}
 */
function base64(file) {
  return new Promise((resolve, reject) => {
    if (file.size === 0) {
      throw new Error(`${file.name} is empty.`);
    }
    const reader = new FileReader();
    reader.onload = () => {
      const url = String(reader.result);
      resolve(url.slice(url.lastIndexOf(",") + 1));
    };
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it is a folder, zip it first.`));
    reader.readAsDataURL(file);
  });
}

const factory = document.implementation.createDocument(null, null);

/**
 * @param {string} namespace
 * @param {string} name
 * @param {Record<string, string | boolean>} attributes
 * @param {(Element | string)[]} children
 */
function element(namespace, name, attributes, children) {
  const node = factory.createElementNS(namespace, name);
  Object.entries(attributes).forEach(([key, value]) => node.setAttribute(key, String(value)));
  node.append(...children);
  return node;
}

/** @type {(name: string, attributes: Record<string, string | boolean>, ...children: (Element | string)[]) => Element} */
const wps = (name, attributes, ...children) => element(WPS, `wps:${name}`, attributes, children);

/** @param {string} name */
const identifier = (name) => element(OWS, "ows:Identifier", {}, [name]);
