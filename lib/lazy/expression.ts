import { IS_EXPRESSION } from '../array/intake.js';
import { checkOptions } from '../core/arguments.js';
import type { Members } from '../core/assemble.js';
import { type AsyncOptions, inBackground } from '../core/background/signal.js';
import type { DType } from '../core/dtype.js';
import { ArgumentError } from '../core/errors.js';
import type { MDArray } from '../core/mdarray.js';
import { Executable } from './evaluate.js';
import { Node } from './nodes.js';
import type * as topics from './topics.js';

/**
 * Elementwise operations that have not run yet. An expression is immutable, and reads its arrays
 * each time it is evaluated. `array.lazy()` makes one.
 */
export class Expression<D extends DType = DType> {
  /** @internal */
  readonly node: Node;
  #executable: Executable | undefined;

  /** @internal */
  constructor(node: Node) {
    if (!(node instanceof Node)) throw ArgumentError.of('Expression', 'a call of lazy()', '`new`');
    this.node = node;
  }

  /** @internal */
  get [IS_EXPRESSION](): true {
    return true;
  }

  /** The dtype of the result. */
  get dtype(): D {
    return this.node.type.name as D;
  }

  /** The shape of the result. */
  get shape(): readonly number[] {
    return this.node.layout.publicShape;
  }

  /**
   * Computes the result in one pass, as a new array or in `out`. `out` may overlap the operands;
   * unless it matches them element for element, the result then goes through one temporary.
   * @throws ArgumentError for a disposed operand, an integer division by zero or a negative integer
   * power; ShapeError or DTypeError if `out` cannot hold the result; MemoryError.
   */
  eval<Out extends MDArray>(options: { out: Out }): Out;
  eval(options?: { out?: undefined }): MDArray<D>;
  eval(options?: { out?: unknown }): MDArray {
    const { out } = checkOptions('eval', options, ['out']);
    return this.executable('eval').evaluate('eval', out);
  }

  /**
   * Computes a new array off the main thread. Leave the operands unchanged until it settles. It
   * rejects with what {@link eval} would throw.
   */
  evalAsync(options?: AsyncOptions): Promise<MDArray<D>> {
    const operation = 'evalAsync';
    return inBackground(operation, options, (rest, signal) => {
      checkOptions(operation, rest, ['signal']);
      return this.executable(operation).evaluateAsync(operation, signal) as Promise<MDArray<D>>;
    });
  }

  /** @internal */
  executable(operation: string): Executable {
    return (this.#executable ??= new Executable(operation, this.node));
  }
}

export interface Expression<D> extends Members<typeof topics> {}
