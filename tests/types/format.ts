import {
  compile,
  type FormatArguments,
  FormatBuffer,
  formatInto,
  formatTime,
  fprintf,
  printf,
  sprintf,
  vfprintf,
  vsprintf,
} from "@platen/kit/format";
import { memoryStream, type StreamWriter } from "@platen/kit/streams";
import { a, exactly } from "./_exact.ts";

type Int = number | bigint;

exactly<[unknown, Int, number, number | string]>()(a<FormatArguments<"%-12s %6d %10.2f %c">>());
exactly<[number, number, number]>()(a<FormatArguments<"100%% %*.*f%%">>());
exactly<[Int, Int, Int, number, Int]>()(a<FormatArguments<"%hhd %llx %zu %lf %'+08.3ji">>());
exactly<[number, unknown, number, unknown]>()(a<FormatArguments<"%4$s %1$d %1$f %4$*3$s">>());
exactly<[]>()(a<FormatArguments<"plain">>());
exactly<unknown[]>()(a<FormatArguments<string>>());
exactly<unknown[]>()(a<FormatArguments<`%${number}d`>>());
exactly<string>()(compile("%05d %s")(1, {}));
exactly<number>()(fprintf(memoryStream(), "%d", 1));
exactly<Promise<number>>()(vfprintf(a<StreamWriter>(), "%d", [1]));
sprintf(a<string>(), 1, "two");
sprintf(a<"%d item" | "%d items">(), 1);
sprintf("%1000000d %.0000001f", 1, 2);
vsprintf("%d %s", a<readonly [1, "b"]>());
new FormatBuffer(8).append("%x", 1n);
new FormatBuffer(8, "%d", 1);

type Ten<S extends string> = `${S}${S}${S}${S}${S}${S}${S}${S}${S}${S}`;
exactly<30>()(a<FormatArguments<Ten<"%-8s %+10.3f %#llx, ">>>().length);
exactly<100>()(a<FormatArguments<Ten<Ten<"twenty characters %d">>>>().length);
sprintf(a<`${Ten<Ten<"twenty characters...">>}%d`>(), 1);

// @ts-expect-error: the wrong type.
sprintf("%d", "x");
// @ts-expect-error: a bigint is no float.
printf("%f", 1n);
// @ts-expect-error: one is missing.
sprintf("%d %s", 1);
// @ts-expect-error: it suits only one of the two formats.
sprintf(a<"%d" | "%s">(), "x");
// @ts-expect-error: one of the two needs more.
sprintf(a<"%d" | "%s %s">(), 1);
// @ts-expect-error: one too many.
sprintf("%d%%", 1, 2);
// @ts-expect-error: the star needs an argument.
sprintf("%*d", 1);
// @ts-expect-error: numbered arguments in the wrong order.
sprintf("%2$d %1$s", 1, "x");
// @ts-expect-error: in an array.
vsprintf("%d", ["x"]);
// @ts-expect-error: through compile.
compile("%d")("x");
// @ts-expect-error: into bytes.
formatInto(new Uint8Array(), "%d");
// @ts-expect-error: in a constructor.
new FormatBuffer(8, "%d", "x");
// @ts-expect-error: an invalid format is refused with no call of the result.
compile("%y");

/** Whether some call with this format compiles, with up to two numbers. */
type Compiles<F extends string> = F extends unknown
  ? [Extract<[] | [1] | [1, 1], FormatArguments<F>>] extends [never] ? false : true
  : never;
exactly<true>()(a<Compiles<"%d" | "%*d" | "%%" | "%'g" | "%0#x" | "% -d">>());
exactly<false>()(
  a<Compiles<"%y" | "%n" | "%Lf" | "%qd" | "%I32d" | "50%" | "%hhhd" | "%+ d" | "%-05d">>(),
);
exactly<false>()(
  a<Compiles<"%'x" | "%1$d %d" | "%d %1$d" | "%1$*d" | "%0$d" | "%1000001d" | "%.9999999f">>(),
);

/** A user's wrapper keeps the checks. */
function log<F extends string>(format: F, ...args: FormatArguments<F>): string {
  return "[log] " + sprintf(format, ...args);
}
log("%d", 1);
// @ts-expect-error: through the wrapper.
log("%d", "x");

// TypeScript 5.7 has no types for Temporal.
type Instant = { [Symbol.toStringTag]: "Temporal.Instant"; epochNanoseconds: bigint };
formatTime(a<Date | Instant>(), "%F");
// @ts-expect-error: a plain date is no exact time.
formatTime(a<{ [Symbol.toStringTag]: "Temporal.PlainDate" }>(), "%F");
