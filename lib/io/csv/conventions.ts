// Settles decimal marks and the order of dates from the cells that leave no doubt.
import { Kind } from './kinds.js';
import type { Output, Plan, Steps, Table } from './table.js';

const DECIMAL_EXPECTED =
  "a number with the decimal mark of the others, or the option decimal ('.' or ',') to settle an ambiguous one";
const ORDER_EXPECTED =
  "a date in the order of the others, or the option dateFormat ('DD/MM/YYYY' or 'MM/DD/YYYY') to settle an ambiguous one";
const MARKS = Kind.pointMark | Kind.commaMark;
const ORDERS = Kind.dayFirst | Kind.monthFirst;

const refusing = (plan: Plan, kinds: number, expected: string): Plan => ({
  ...plan,
  refused: { kinds, expected },
});

/** A column's own cells count first, then the file's. With no sign of a comma, 1.234 has a point. */
function settleMark(plan: Plan, kinds: number, inFile: number): Plan {
  if (plan.mark) return plan;
  if ((kinds & MARKS) === MARKS) return refusing(plan, Kind.commaMark, DECIMAL_EXPECTED);
  const doubtful = kinds & (Kind.eitherPoint | Kind.eitherComma);
  const evidence = kinds & MARKS || inFile & MARKS;
  if (!doubtful || evidence === Kind.pointMark) return plan;
  if (evidence === Kind.commaMark) return { ...plan, mark: ',' };
  const refused = evidence ? doubtful : doubtful & Kind.eitherComma;
  return refused ? refusing(plan, refused, DECIMAL_EXPECTED) : plan;
}

function settleOrder(plan: Plan, kinds: number): Plan {
  const evidence = kinds & ORDERS;
  if (evidence === ORDERS) return refusing(plan, Kind.monthFirst, ORDER_EXPECTED);
  if (!(kinds & Kind.eitherOrder) || evidence === Kind.dayFirst) return plan;
  return evidence ? { ...plan, order: 'mdy' } : refusing(plan, Kind.eitherOrder, ORDER_EXPECTED);
}

/**
 * Reads the columns, and again if their cells show that the first reading was wrong, or else to find
 * the ambiguous cell. Columns that `isText` settle nothing and need no settling.
 */
export function* readSettled(
  table: Table,
  guesses: readonly Plan[],
  output: Output,
  isText: (kinds: number, position: number) => boolean = () => false,
): Steps<{ plans: readonly Plan[]; kinds: number[] }> {
  // A cell may be unfit only as it was first read.
  const lenient = guesses.map((plan) =>
    plan.refused ? refusing(plan, plan.refused.kinds & ~Kind.unfit, plan.refused.expected) : plan,
  );
  const kinds = yield* table.read(lenient, output);
  const inFile = kinds.reduce((all, own, i) => (isText(own, i) ? all : all | own), 0);
  const plans = guesses.map((plan, i) =>
    isText(kinds[i], i) ? plan : settleOrder(settleMark(plan, kinds[i], inFile), kinds[i]),
  );
  const isSettled = !(inFile & Kind.unfit) && plans.every((plan, i) => plan === guesses[i]);
  return { plans, kinds: isSettled ? kinds : yield* table.read(plans, output) };
}
