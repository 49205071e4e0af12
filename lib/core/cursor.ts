import type { Layout } from './layout.js';

/** Steps through a layout's elements in row-major order. */
export class Cursor {
  /** The current element's place in its storage. */
  position: number;
  /** The current element's index. It changes in place. */
  readonly index: number[];
  readonly #shape: readonly number[];
  readonly #strides: readonly number[];

  constructor({ layout, offset }: { layout: Layout; offset: number }) {
    this.position = offset;
    this.index = layout.shape.map(() => 0);
    this.#shape = layout.shape;
    this.#strides = layout.strides;
  }

  /** Moves to the next element, and returns the position of the one that it leaves. */
  advance(): number {
    const { position, index } = this;
    for (let axis = index.length - 1; axis >= 0; axis--) {
      this.position += this.#strides[axis];
      if (++index[axis] < this.#shape[axis]) break;
      this.position -= this.#strides[axis] * index[axis];
      index[axis] = 0;
    }
    return position;
  }
}
