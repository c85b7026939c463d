import { iter } from "@platen/kit/iter";
import type { Option } from "@platen/kit/option";
import {
  type LineFieldType,
  type LinePattern,
  linePattern,
  type LineRecord,
  lineVariants,
  logfmt,
  type ParseError,
  type ValidLinePattern,
} from "@platen/kit/parse";
import { a, exactly } from "./_exact.ts";

const access = linePattern(
  '{host} {} {user?} [{time:%d/%b/%Y:%T %z}] "{request}" {status:int} {bytes?:int}{? "{referrer?}" "{agent}"}',
  { escapedQuotes: true },
);
interface Access {
  host: string;
  user: Option<string>;
  time: Date;
  request: string;
  status: number;
  bytes: Option<number>;
  referrer: Option<string>;
  agent: Option<string>;
}
exactly<Access>()(access.parse(""));
exactly<Access>()(access.match("").get());
exactly<Access[]>()(iter([""]).flatMap(access.match).toArray());
// @ts-expect-error: the pattern has no such field.
access.parse("").path;

exactly<{ a: number; b: number; c: bigint; d: number }>()(
  linePattern("{a:float} {b:hex} {c:int64} {d:size} {:int}").parse(""),
);
exactly<{ level: "INFO" | "WARN"; on: Option<"y" | "n" | "not known"> }>()(
  linePattern("{level:INFO|WARN} {on?:y|n|not known}").parse(""),
);
exactly<{ time: Date }>()(linePattern("{time:%F|%T}", { near: new Date(), offset: 60 }).parse(""));

// An optional part ends at its own brace, and nesting gives no nested option.
exactly<
  { a: Option<string>; b: Option<number>; c: Option<string>; d: string; e: Option<string> }
>()(
  linePattern("{?{a}{? {b?:int}} {c}}{?x{?y}}{d}{?{{{e}}").parse(""),
);
exactly<{ a: string }>()(linePattern("{{b}} {{{a}}} {{c:d}}").parse(""));
exactly<Record<never, never>>()(linePattern("{} x").parse(""));

// @ts-expect-error: no such type.
linePattern("{a:integer}");
// @ts-expect-error: nor in an optional part, or with no name.
linePattern("{a}{? {:words}}");
// @ts-expect-error: nor an empty one.
linePattern("{a:}");
// @ts-expect-error: no such option.
linePattern("{a}", { quotes: true });

exactly<Record<string, unknown>>()(linePattern(a<string>()).parse(""));
exactly<Record<string, unknown>>()(linePattern(a<`{a} ${string}`>()).parse(""));
exactly<{ a: string } | { b: number }>()(linePattern(a<"{a}" | "{b:int}">()).parse(""));

function quoted<P extends string>(pattern: P & ValidLinePattern<P>): LinePattern<LineRecord<P>> {
  return linePattern<P>(pattern, { escapedQuotes: true });
}
exactly<{ n: number }>()(quoted("{n:int}").parse(""));

type Ten<S extends string> =
  `{${S}0} {${S}1:int} {${S}2?} {${S}3:%T}{? {${S}4}{? {${S}5:a|b}}} {${S}6} {${S}7} {${S}8} {${S}9:int64}`;
const wide = linePattern(a<`${Ten<"a">} ${Ten<"b">} ${Ten<"c">} ${Ten<"d">}`>()).parse("");
exactly<`${"a" | "b" | "c" | "d"}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`>()(
  a<keyof typeof wide>(),
);
exactly<[string, Option<"a" | "b">, bigint]>()(
  a<[typeof wide.a0, typeof wide.d5, typeof wide.d9]>(),
);

exactly<{ a: string; b: Option<string> }>()(linePattern("{a:word} {b?:word}").parse(""));

const transfer = linePattern(
  "{peer:ipv4} {bytes:grouped} {tags?:list} {n:int} {id:plain} {f:float}",
  {
    types: {
      ipv4: /\d+(\.\d+){3}/,
      grouped: { regexp: /[\d,]+/, convert: (text) => Number(text.replaceAll(",", "")) },
      list: { regexp: /\S+/, convert: (text) => text.split(",") },
      int: { regexp: /\d+/, convert: BigInt },
      plain: { regexp: /\w+/ },
    },
    escapedQuotes: true,
  },
);
interface Transfer {
  peer: string;
  bytes: number;
  tags: Option<string[]>;
  n: bigint;
  id: string;
  f: number;
}
exactly<Transfer>()(transfer.parse(""));
const shared = { types: { int: /[ivx]+/ } };
exactly<{ n: string }>()(linePattern("{n:int}", shared).parse(""));
exactly<{ n: unknown }>()(linePattern("{n:t}", { types: { t: a<LineFieldType>() } }).parse(""));
// @ts-expect-error: a type that is not among `types` is still unknown.
linePattern("{peer:ipv6}", { types: { ipv4: /\d/ } });
// @ts-expect-error: a type is a RegExp, and not its source.
linePattern("{peer:ipv4}", { types: { ipv4: "\\d" } });
// @ts-expect-error: `convert` gets text.
linePattern("{n:t}", { types: { t: { regexp: /\d/, convert: (n: number) => n } } });

exactly<IterableIterator<Transfer>>()(transfer.parseLines([""]));
exactly<AsyncIterableIterator<Transfer>>()(
  transfer.parseLines(a<AsyncIterable<string>>(), {
    onError: (error) => exactly<ParseError>()(error),
  }),
);
exactly<Transfer[]>()(iter([[""]]).flatMap(transfer.parseLines).toArray());

const handWritten: LinePattern<number> = { match: () => a<Option<number>>(), parse: Number };
exactly<
  | { kind: "transfer"; record: Transfer }
  | { kind: "handWritten"; record: number }
  | { kind: "other"; record: Record<string, string> }
>()(lineVariants({ transfer, handWritten, other: logfmt }).parse(""));
// @ts-expect-error: a variant is a pattern, and not its text.
lineVariants({ a: "{a}" });
