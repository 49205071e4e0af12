// Dijkstra's shunting yard. Nothing recurses, so no length or depth can overflow the call stack.
import { describe } from '../../core/describe.js';
import type { ArgumentError } from '../../core/errors.js';
import {
  type Action,
  type Callable,
  CONDITIONAL,
  FUNCTIONS,
  INFIX,
  type Operator,
  PREFIX,
} from './operators.js';
import { sourceOf, syntaxError } from './source.js';
import { type Literal, type Token, tokenize } from './tokenizer.js';

/** A step of a stack machine: push an operand, or replace the top `arity` with a result. */
export type Step =
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'value'; readonly index: number }
  | { readonly kind: 'apply'; readonly action: Action; readonly arity: number };

interface OpenCall {
  readonly kind: 'call';
  readonly name: Token;
  readonly callable: Callable;
  arity: number;
}

/** What has begun and still awaits an operand or a closing symbol. */
type Pending =
  | { readonly kind: 'operator'; readonly operator: Operator; readonly arity: number }
  | { readonly kind: 'group' | 'condition' }
  | OpenCall;

const EXPECTED_WITHIN = {
  template: 'an operator',
  group: 'an operator or ")"',
  condition: 'an operator or ":"',
  call: 'an operator, "," or ")"',
};

class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private readonly pending: Pending[] = [];
  private readonly steps: Step[] = [];

  constructor(private readonly parts: readonly string[]) {
    this.tokens = tokenize(parts);
  }

  parse(): Step[] {
    for (;;) {
      this.readOperand();
      while (this.accept(')')) this.closeParenthesis();
      const token = this.tokens[this.next++];
      if (token.kind === 'end' && !this.finishOperators()) return this.steps;
      this.readConnective(token);
    }
  }

  private accept(symbol: string): boolean {
    const isNext = this.tokens[this.next].text === symbol;
    if (isNext) this.next++;
    return isNext;
  }

  /** Reads up to a literal or a value, through the signs and parentheses that open before it. */
  private readOperand(): void {
    for (;;) {
      const token = this.tokens[this.next++];
      if (token.kind === 'literal' || token.kind === 'value') {
        this.steps.push(token);
        return;
      }
      const operator = PREFIX.get(token.text);
      if (operator) this.pending.push({ kind: 'operator', operator, arity: 1 });
      else if (token.text === '(') this.pending.push({ kind: 'group' });
      else if (token.kind === 'name') this.openCall(token);
      else throw this.error(token, 'an operand');
    }
  }

  private openCall(name: Token): void {
    const callable = FUNCTIONS.get(name.text);
    const isCalled = this.accept('(');
    if (!callable) {
      throw this.error(name, isCalled ? 'a known function' : 'an operand (variables go in ${})');
    }
    if (!isCalled) throw this.error(this.tokens[this.next], `"(" after ${name.text}`);
    this.pending.push({ kind: 'call', name, callable, arity: 1 });
  }

  private closeParenthesis(): void {
    const open = this.finishOperators();
    if (open?.kind === 'call') this.closeCall(open);
    else if (open?.kind !== 'group') throw this.misplaced(this.tokens[this.next - 1]);
    this.pending.pop();
  }

  private closeCall({ name, callable, arity }: OpenCall): void {
    const { fewestArguments: fewest, mostArguments: most } = callable;
    if (arity < fewest || arity > most) {
      const count = fewest === most ? `${most}` : `${fewest} or ${most}`;
      const noun = most === 1 ? 'argument' : 'arguments';
      throw this.error(name, `${count} ${noun} for ${name.text}`, `${arity}`);
    }
    this.steps.push({ kind: 'apply', action: callable, arity });
  }

  /** Takes what stands between two operands. */
  private readConnective(token: Token): void {
    const operator = INFIX.get(token.text);
    if (operator) {
      // `**` groups from the right, and nothing before it can bind tighter.
      if (token.text === '**') this.refuseSignedBase(token);
      else this.finishOperators(operator.precedence);
      this.pending.push({ kind: 'operator', operator, arity: 2 });
    } else if (token.text === '?') {
      this.finishOperators(CONDITIONAL.precedence + 1);
      this.pending.push({ kind: 'condition' });
    } else {
      this.readSeparator(token);
    }
  }

  private readSeparator(token: Token): void {
    const open = this.finishOperators();
    if (token.text === ',' && open?.kind === 'call') {
      open.arity++;
    } else if (token.text === ':' && open?.kind === 'condition') {
      this.pending.pop();
      this.pending.push({ kind: 'operator', operator: CONDITIONAL, arity: 3 });
    } else {
      throw this.misplaced(token);
    }
  }

  /** JavaScript refuses `-a ** b`, which readers take in two ways. */
  private refuseSignedBase(power: Token): void {
    const last = this.pending.at(-1);
    if (last?.kind !== 'operator' || last.arity !== 1) return;
    throw this.error(power, 'parentheses, as in (-a) ** b or -(a ** b)', 'a unary operator and **');
  }

  /** Emits the pending operators of `precedence` or higher, and returns what lies under them. */
  private finishOperators(precedence = CONDITIONAL.precedence): Pending | undefined {
    for (;;) {
      const last = this.pending.at(-1);
      if (last?.kind !== 'operator' || last.operator.precedence < precedence) return last;
      this.steps.push({ kind: 'apply', action: last.operator, arity: last.arity });
      this.pending.pop();
    }
  }

  /** The error for a token that cannot follow an operand here. */
  private misplaced(token: Token): ArgumentError {
    const open = this.pending.findLast((each) => each.kind !== 'operator');
    return this.error(token, EXPECTED_WITHIN[open?.kind ?? 'template']);
  }

  private error(token: Token, expected: string, got = describeToken(token)): ArgumentError {
    return syntaxError(sourceOf(this.parts), token.position, expected, got);
  }
}

function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end';
  return kind === 'value' ? 'an interpolated value' : describe(text);
}

/** The steps that compute a template, given the text around its values. @throws ArgumentError */
export function parse(parts: readonly string[]): readonly Step[] {
  return new Parser(parts).parse();
}
