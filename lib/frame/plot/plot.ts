import { extname } from 'node:path';
import { describe } from '../../core/describe.js';
import { ArgumentError } from '../../core/errors.js';
import { strict } from '../../core/surplus.js';
import { checkPath, type FilePath } from '../../io/files/path.js';
import { writeInOrder } from '../../io/files/replace.js';
import { renderSvg } from './render.js';
import type { PlotSpec } from './spec.js';

/** A chart, as `plot` gives it. It holds a copy of what it shows. */
export interface Plot {
  /** The Vega-Lite specification. Changes to it show in whatever is drawn afterwards. */
  readonly spec: PlotSpec;
  /**
   * Draws the chart, with the packages vega and vega-lite. Reads no file and no URL.
   * Rejects with an ArgumentError if they are missing, or if `spec` is invalid or names a URL.
   */
  toSvg(): Promise<string>;
  /**
   * Writes the drawing to an .svg file, or `spec` to a .json file, which needs no package. An old
   * file is replaced whole or not at all.
   * Rejects as `toSvg` does, and with an ArgumentError for any other extension.
   */
  save(path: FilePath): Promise<void>;
}

async function save(spec: PlotSpec, path: FilePath): Promise<void> {
  const name = checkPath('save', path);
  const extension = extname(name).toLowerCase();
  if (extension !== '.svg' && extension !== '.json') {
    throw ArgumentError.of('save', 'a path that ends in .svg or .json', describe(name));
  }
  const text = extension === '.svg' ? await renderSvg('save', spec) : JSON.stringify(spec);
  writeInOrder('save', name, (append) => {
    append(`${text}\n`);
  });
}

export function plotOf(spec: PlotSpec): Plot {
  // Being async, these reject a surplus argument instead of throwing.
  return {
    spec,
    toSvg: strict(async () => renderSvg('toSvg', spec), 'toSvg'),
    save: strict(async (path: FilePath) => save(spec, path), 'save'),
  };
}
