// The part of Vega-Lite's specification that our charts use, declared here so that neither
// building a chart nor compiling against it needs the package.

/** @internal Whether Vega's expression parser takes this text for a variable, even in quotes. */
export function isReserved(text: string): boolean {
  return text === 'if' || text in Object.prototype;
}

/** How a field maps to a position or a colour. Any other Vega-Lite property may be set. */
export interface PlotChannel {
  field?: string;
  type?: 'quantitative' | 'temporal' | 'ordinal' | 'nominal';
  title?: string | null;
  scale?: Record<string, unknown> | null;
  axis?: Record<string, unknown> | null;
  legend?: Record<string, unknown> | null;
  [property: string]: unknown;
}

/** A Vega-Lite view. Any other Vega-Lite property may be set. */
export interface PlotLayer {
  mark?: string | { type: string; [property: string]: unknown };
  encoding?: Record<string, PlotChannel>;
  [property: string]: unknown;
}

/** A Vega-Lite specification, with its data inside. Box plots and heatmaps have layers. */
export interface PlotSpec extends PlotLayer {
  data: { values: Record<string, string | number | null>[] };
  encoding: Record<string, PlotChannel>;
  layer?: PlotLayer[];
  title?: string | Record<string, unknown>;
  width?: number | string | { step: number };
  height?: number | string | { step: number };
  config?: Record<string, unknown>;
}
