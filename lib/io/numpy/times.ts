// NumPy's datetime64 and timedelta64: counts of a unit, which become seconds.

export interface TimeUnit {
  /** How long a count is, in seconds over `perSecond`. */
  ticks: number;
  perSecond: number;
  /** How long a count is in calendar months, for dates whose unit is the month or the year. */
  months?: number;
}

const NOT_A_TIME = -(2n ** 63n);
const MONTHS = new Map([
  ['Y', 12],
  ['M', 1],
]);
// As lengths of time, a year and a month are the Gregorian averages.
const SECONDS = new Map(
  Object.entries({ Y: 31_556_952, M: 2_629_746, W: 604_800, D: 86_400, h: 3600, m: 60, s: 1 }),
);
const PER_SECOND = new Map(
  Object.entries({ ms: 1e3, us: 1e6, ns: 1e9, ps: 1e12, fs: 1e15, as: 1e18 }),
);

/** The unit that text such as `ns` or `15m` names. Without any, counts stay as they are. */
export function parseTimeUnit(text: string | undefined, isDate: boolean): TimeUnit | undefined {
  const [, digits, name] = /^(\d{0,10})(.*)$/.exec(text ?? 's')!;
  if (!SECONDS.has(name) && !PER_SECOND.has(name)) return undefined;
  const multiple = Number(digits || 1);
  const months = isDate ? MONTHS.get(name) : undefined;
  return {
    ticks: multiple * (SECONDS.get(name) ?? 1),
    perSecond: PER_SECOND.get(name) ?? 1,
    months: months && multiple * months,
  };
}

// The calendar repeats every 400 years, which takes dates beyond the range of Date.
const CYCLE_MONTHS = 4800;

function secondsAtMonth(month: number): number {
  const rest = month % CYCLE_MONTHS;
  return (month - rest) * SECONDS.get('M')! + Date.UTC(1970, rest) / 1000;
}

export function secondsOf(count: bigint, { ticks, perSecond, months }: TimeUnit): number {
  if (count === NOT_A_TIME) return NaN;
  if (months !== undefined) return secondsAtMonth(Number(count) * months);
  const total = Number(count) * ticks;
  if (perSecond === 1 || Number.isSafeInteger(total)) return total / perSecond;
  // Nanoseconds since 1970 pass 2^53: whole seconds must stay whole.
  const [exact, divisor] = [count * BigInt(ticks), BigInt(perSecond)];
  return Number(exact / divisor) + Number(exact % divisor) / perSecond;
}
