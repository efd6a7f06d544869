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
interface Model {
  name: string;
  constituents: string[];
  layers: Layer[];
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

type WmsParameters = { LAYERS: string; STYLES: string; TIME?: string };

/** What is on show. Only a layer that is not a wave's has a title. */
interface Choice {
  model: Model;
  layer: Layer;
  title?: string;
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
}

/** From AnalyzeSeries. */
interface Analysis {
  name?: string;
  tideType?: string;
  mean: number;
  varianceExplained: number;
  residualRms: number;
  constituents: Wave[];
  heights: { used: number; start: string; end: string; dropped: Record<string, number> };
  series: { thinned: boolean; time: string[]; observed: number[]; fitted: number[]; residual: number[];
    faulty: { time: string; height: number }[] };
  warnings: string[];
  findings: Finding[];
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
  points: {
    heights: { time: string; height: number }[];
    extremes: { time: string; height: number; type: string }[];
    constituents: Wave[];
    datums: Record<string, number>;
  }[];
  warnings: string[];
}

/** The report of a process that stores or publishes a model; the last two fields are Publish's. */
interface ProcessReport {
  warnings?: string[];
  workspace: string;
  layers: Layer[];
}

/** A rule of GetLegendGraphic's JSON. */
interface LegendRule {
  name?: string;
  title?: string;
  symbolizers: {
    Raster?: { colormap?: { type: string; entries: { label: string; color: string; quantity: string; opacity?: string }[] } };
    Polygon?: { fill: string; "fill-opacity"?: string };
    Line?: { stroke: string; "stroke-dasharray"?: string[] };
    Point?: object;
  }[];
}
