// The types that the viewer's modules share. Of the processes' JSON, only the fields that the viewer reads are named.

/** OpenLayers, which index.html loads. package.json and pom.xml name the same version. */
declare const ol: typeof import("ol/dist/ol.js").default;

/** What dom.js takes as a child. */
type Content = Node | string | false | null | undefined | Content[];

/** A function is a listener, under a name such as `onclick`. */
type Attributes = Record<string, string | number | boolean | URL | null | undefined | ((event: Event) => unknown)>;

type LonLat = [lon: number, lat: number];

/** The inputs of a process, by name. */
type Inputs = Record<string, string | number | boolean | File | null | undefined>;

/** A literal input, from DescribeProcess. `standard` is its default. */
interface InputDescription {
  name: string;
  description: string;
  standard: string;
  choices: string[];
}

/** From ListModels. */
interface Listing {
  models: Model[];
  editor: boolean;
  changing: string[];
}

interface Model {
  name: string;
  created?: string;
  constituents: string[];
  surfaces: string[];
  epoch?: string;
  tiedTo: string[];
  layers: Layer[];
  land?: Layer;
  stale?: boolean;
  error?: string;
  origin?: {
    process: string;
    heights: number;
    stations: number;
    gauges: number;
    depths: boolean;
    prior: boolean;
    accuracy?: { withheld: string; rms: number };
  };
}

interface Layer {
  name: string;
  title: string;
  quantity: string;
  styles: string[];
  bands: { name: string; unit: string }[];
  bbox: number[];
  meanAmplitude?: number;
  time?: { start: string; end: string; step: string };
}

type WmsParameters = { LAYERS: string; STYLES: string; REVISION: string; TIME?: string };

/** What the page draws itself, at any time. */
type Live = "tide" | "stream";

/** What is on show. Only a layer that is neither a wave's nor live has a title. */
interface Choice {
  model: Model;
  layer: Layer;
  title?: string;
  live?: Live;
  parameters: WmsParameters;
}

/** Harmonic constants, in metres and degrees. */
interface Wave {
  name: string;
  amplitude: number;
  phase: number;
  inferred?: boolean;
  error?: number;
  amplitudeError?: number;
  phaseError?: number;
  misfit?: number;
}

/** A gauge that a model was fitted to, from its layer of gauges. */
interface Gauge {
  name: string;
  at: LonLat;
  use: string;
  doubted: boolean;
  warnings: string;
  misfit?: number;
  constituents: Wave[];
}

/** One band, row by row from the south. `west` and `south` are the centre of the first cell. */
interface Grid {
  west: number;
  south: number;
  columns: number;
  rows: number;
  values: Float32Array;
  /** 1 where the model itself has a value. */
  wet?: Uint8Array;
}

/** From AnalyzeSeries. */
interface Analysis {
  name?: string;
  lon?: number | null;
  lat?: number | null;
  tideType?: string;
  mean: number;
  varianceExplained: number;
  residualRms: number;
  constituents: Wave[];
  heights: { used: number; start: string; end: string; dropped: Record<string, number> };
  series: { thinned: boolean; time: string[]; observed: number[]; fitted: number[]; residual: number[];
    faulty: { time: string; height: number }[] };
  warnings: string[];
  codedWarnings: { code: string; message: string }[];
  findings: Finding[];
  datums?: RecordDatums;
}

/** The datums of a record's own turns. */
interface RecordDatums extends Record<"msl" | "mllw" | "mlw" | "mtl" | "mhw" | "mhhw" | "highs" | "lows", number> {
  errors: Record<string, number>;
  epoch: string;
  reduced: Record<string, number>;
  reducedErrors: Record<string, number>;
}

/** A fault of a gauge's record. */
interface Finding {
  kind: string;
  start: string;
  end: string;
  size: number | null;
  unit: string;
  count: number;
  action: string;
  message: string;
}

/** From Predict. */
interface Prediction {
  relativeTo: import("../resources/cotidal/viewer/datums.js").Datum;
  epoch: string;
  points: {
    heights: { time: string; height: number }[];
    extremes: { time: string; height: number; type: string }[];
    constituents: Wave[];
    datums: Record<string, number>;
    datumErrors: Record<string, number>;
  }[];
  warnings: string[];
}

/** From PredictCurrents. */
interface CurrentPrediction {
  points: { error: number | null; floodDirection: number; currents: CurrentSample[]; extremes: (CurrentSample & { type: string })[] }[];
  warnings: string[];
}

interface CurrentSample extends Record<"speed" | "direction" | "east" | "north", number> {
  time: string;
}

/** The report of a process that stores or publishes a model; only Publish's has a workspace. */
interface ProcessReport {
  warnings?: string[];
  workspace?: string;
}

/** Long work on a model. It is kept as JSON across a reload. */
interface Job {
  process: string;
  model: string;
  /** Where to publish a model that has no layers yet; empty for nowhere. */
  workspace: string;
  /** The version of the model that had this name; empty if none did. */
  before: string;
  /** Whether the first process is still to end. Publishing follows it. */
  storing: boolean;
  /** The workspaces that are still to be published in. */
  pending: string[];
  publishInputs: Inputs;
  /** The address of the status of what the server is doing now. */
  location?: string;
  percent: number;
  task: string;
  cancelled?: boolean;
  /** Whether the model has changed under its layers, which must then be redrawn. */
  bound?: boolean;
  /** Whether Cancel came after that. */
  late?: boolean;
  reports: { process: string; report: ProcessReport }[];
  outcome?: { kind: "done" | "cancelled" | "failed"; error: string | null; stands: Standing };
}

/** What a job has left of its model. */
type Standing = "absent" | "unchanged" | "unpublished" | "stale" | "published" | "unknown";

/** The way back to the form that started a job. `explain` puts a failure in that form's words. */
interface Retry {
  open: () => unknown;
  /** Puts a message in the form's words, and brings the fields that it names out of the fold. */
  reword: (message: string) => string;
  /** The same for an error, which the form then shows too. */
  explain: (message: string) => string;
}

/** A rule of GetLegendGraphic's JSON. */
interface LegendRule {
  name?: string;
  title?: string;
  symbolizers: {
    Raster?: { colormap?: { type: string; entries: { label: string; color: string; quantity: string; opacity?: string }[] } };
    Polygon?: { fill: string; "fill-opacity"?: string };
    Line?: { stroke: string; "stroke-dasharray"?: string[] };
    Point?: { graphics?: { stroke?: string }[] };
  }[];
}
