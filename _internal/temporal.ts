// Temporal's `Instant` and `ZonedDateTime`. They are recognised by their tag, so a polyfill's
// values work too, and neither Temporal nor its types need to be present.

/**
 * A `Temporal.Instant` or a `Temporal.ZonedDateTime`. Temporal calls these "exact times".
 *
 * @internal
 */
export interface ExactTime {
  readonly [Symbol.toStringTag]: "Temporal.Instant" | "Temporal.ZonedDateTime";
  readonly epochNanoseconds: bigint;
  /** Only a `ZonedDateTime` has an offset from UTC. */
  readonly offsetNanoseconds?: number;
}

/** Whether `value` is a `Temporal.Instant` or a `Temporal.ZonedDateTime`. */
export function isExactTime(value: unknown): value is ExactTime {
  const tag = (value as Partial<ExactTime> | null | undefined)?.[Symbol.toStringTag];
  return tag === "Temporal.Instant" || tag === "Temporal.ZonedDateTime";
}

/** An exact time as a `Date`, rounded down, together with the part that a `Date` cannot hold. */
export class PreciseDate extends Date {
  /** The nanoseconds after `getTime()`, from 0 to 999,999. */
  readonly nanoseconds: number;

  constructor({ epochNanoseconds }: ExactTime) {
    const rest = (epochNanoseconds % 1_000_000n + 1_000_000n) % 1_000_000n;
    super(Number((epochNanoseconds - rest) / 1_000_000n));
    this.nanoseconds = Number(rest);
  }
}

/** The `nanoseconds` of a {@linkcode PreciseDate}, and 0 for any other value. */
export function extraNanoseconds(value: unknown): number {
  return value instanceof PreciseDate ? value.nanoseconds : 0;
}
