// Turns a specification into SVG with Vega, which is given no way to load anything.
import type * as Vega from 'vega' with { 'resolution-mode': 'import' };
import type * as VegaLite from 'vega-lite' with { 'resolution-mode': 'import' };
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { requireHeap } from '../../core/memory/heap.js';
import { importOptional } from '../optional.js';
import { isReserved, type PlotSpec } from './spec.js';

// Vega escapes markup, but passes on the characters that XML forbids even when escaped.
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

// What Vega holds for a mark, which nothing can watch while it draws.
const MARK_BYTES = 2048;

// A callback may have put the data elsewhere.
const countRecords = ({ data }: { data?: { values?: { length?: number } } }): number =>
  data?.values?.length ?? 0;

/** Vega loses a title such as "constructor", unless a space follows it, which it then trims. */
function keepTitle(key: string, value: unknown): unknown {
  const isLost = key === 'title' && typeof value === 'string' && isReserved(value);
  return isLost ? `${value} ` : value;
}

export async function renderSvg(operation: string, spec: PlotSpec): Promise<string> {
  // Vega marks the records that it is given, and the caller may change them while we wait.
  requireHeap(operation, MARK_BYTES * countRecords(spec));
  const copy = JSON.parse(JSON.stringify(spec), keepTitle) as VegaLite.TopLevelSpec;
  const vega = await importOptional<typeof Vega>(operation, 'vega');
  const vegaLite = await importOptional<typeof VegaLite>(operation, 'vega-lite');

  // Vega logs what fails and carries on, which would give a chart with parts missing.
  const failures: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => {
    failures.push(error);
  });
  const refuse = (address: string): Promise<never> => {
    const error = ArgumentError.of(operation, 'a chart that refers to no URL', describe(address));
    failures.push(error);
    return Promise.reject(error);
  };
  const loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

  let view: Vega.View | undefined;
  try {
    const runtime = vega.parse(vegaLite.compile(copy, { logger }).spec);
    view = new vega.View(runtime, { renderer: 'none', loader, logger });
    const svg = await view.toSVG();
    if (failures.length === 0) return svg.replace(NOT_XML, '\ufffd');
  } catch (error) {
    failures.push(error);
  } finally {
    view?.finalize();
  }
  const [cause] = failures;
  if (cause instanceof ArgumentError) throw cause;
  const expected = 'a specification that Vega-Lite can draw';
  throw new ArgumentError(`${operation}: expected ${expected}, got ${String(cause)}`, { cause });
}
