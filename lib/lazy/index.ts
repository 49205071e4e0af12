// Assembles Expression, and adds `lazy` to MDArray.
import { MDArray } from '../array/mdarray.js';
import type { DType } from '../core/dtype.js';
import { install } from '../core/install.js';
import { Expression, lazyElementwise } from './expression.js';
import { loadNode } from './nodes.js';
import { lazyReductions } from './reductions.js';

// Declaration files keep only the imports that a type needs, or that bind no name.
import './declarations.js';
import './reductions.js';

declare module '../array/mdarray.js' {
  interface MDArray<D> {
    /**
     * An expression of this array, which is not copied. Its elementwise methods compute nothing
     * until `eval` or a reduction runs them all in one pass.
     * @throws DTypeError for `rational`, `string` and `object`.
     */
    lazy<Of extends DType>(this: MDArray<Of>): Expression<Of>;
  }
}

function lazy(this: MDArray): Expression {
  return new Expression(loadNode('lazy', this));
}

install(Expression.prototype, [lazyElementwise, lazyReductions]);
install(MDArray.prototype, [{ lazy }]);
