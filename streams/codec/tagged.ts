import { checkObject, outOfRange, show } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import { badData } from "../error.ts";
import {
  type AnyCodec,
  checkCodec,
  type Filler,
  type InputOf,
  minSize,
  type ValueOf,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { inField, inWrittenField } from "./_codec_errors.ts";

/**
 * The key `K` of a case, as a value of the tag's type.
 *
 * @internal
 */
export type KindOf<Tag, K> = Tag extends string ? `${K & (string | number)}`
  : Tag extends bigint | boolean
    ? `${K & (string | number)}` extends `${infer V extends bigint | boolean}` ? V : never
  : K extends `${infer N extends number}` ? N
  : K;

/** What `tagged` reads: a union that narrows on `kind`. */
export type TaggedValue<Tag, Cases, Other = never> =
  | { [K in keyof Cases]: { kind: KindOf<Tag, K>; value: ValueOf<Cases[K]> } }[keyof Cases]
  | ([Other] extends [never] ? never : { kind: "other"; tag: Tag; value: ValueOf<Other> });

/** What `tagged` writes. A case that is a filler needs no `value`. */
export type TaggedInput<Tag, Cases, Other = never> =
  | {
    [K in keyof Cases]: Cases[K] extends Filler ? { kind: KindOf<Tag, K>; value?: void }
      : { kind: KindOf<Tag, K>; value: InputOf<Cases[K]> };
  }[keyof Cases]
  | ([Other] extends [never] ? never : { kind: "other"; tag: Tag; value: InputOf<Other> });

type Tag = number | bigint | boolean | string;
type Tagged = { kind: Tag; tag?: Tag; value: unknown };

const ACTION = "make a tagged codec";
const WRITE = "write a tagged value";

/** The tags that `key` stands for. An object's keys are strings, whatever type the tag has. */
function tagsNamed(key: string): Tag[] {
  const tags = [key, Number(key), key === "true", /^-?\d+$/.test(key) ? BigInt(key) : key];
  return tags.filter((tag) => `${tag}` === key);
}

function readField<T>(source: ValueSource, name: string, codec: AnyCodec<T, never>): T | More {
  try {
    return source.read(codec);
  } catch (error) {
    throw inField(name, error);
  }
}

/**
 * A codec for a tag, followed by the case for that tag. It reads `{ kind, value }`, where `kind` is
 * the tag. With `other`, a tag that has no case gives `{ kind: "other", tag, value }`.
 *
 * @throws {StreamError} "mismatch", from a read of a tag that has no case, if there is no `other`.
 *
 * @example
 * ```ts
 * import { cString, memoryStream, string, tagged, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const token = tagged(string(1), { n: uint8, s: cString() });
 * assertEquals([...memoryStream("n\x07shi\0").values(token)], [
 *   { kind: "n", value: 7 },
 *   { kind: "s", value: "hi" },
 * ]);
 * ```
 */
export function tagged<
  Tag extends number | bigint | boolean | string,
  Cases extends Record<keyof Cases, AnyCodec<unknown, never>>,
  Other extends AnyCodec<unknown, never> = never,
>(
  tag: AnyCodec<Tag, never>,
  cases: Cases,
  options?: { other?: Other },
): VariableCodec<TaggedValue<Tag, Cases, NoInfer<Other>>, TaggedInput<Tag, Cases, NoInfer<Other>>>;
export function tagged(
  tag: AnyCodec<Tag, never>,
  cases: object,
  options: { other?: AnyCodec<unknown, never> } = {},
): VariableCodec<unknown, never> {
  const tagCodec = tag as AnyCodec<Tag>;
  checkCodec(ACTION, "tag", tagCodec);
  checkObject(ACTION, "cases", cases);
  checkObject(ACTION, "options", options);
  const { other } = options as { other?: AnyCodec<unknown> };
  const codecs = new Map<Tag, AnyCodec<unknown>>();
  for (const [key, codec] of Object.entries(cases)) {
    checkCodec(ACTION, `case ${show(key)}`, codec);
    for (const tag of tagsNamed(key)) codecs.set(tag, codec);
  }
  if (other !== undefined) checkCodec(ACTION, "other", other);
  if (other && codecs.has("other")) {
    throw new RangeError(
      `Cannot ${ACTION}: a case named "other" would read as the option \`other\``,
    );
  }

  return variableCodec<Tagged>({
    minSize: minSize(tagCodec),
    read(source) {
      const resumed = source.resume<{ start: number; tag?: Tag }>();
      const start = resumed?.start ?? source.position;
      const tag = resumed && "tag" in resumed ? resumed.tag! : readField(source, "kind", tagCodec);
      if (tag === MORE) return source.suspend({ start });
      const known = codecs.get(tag);
      const codec = known ?? other;
      if (!codec) {
        const reason = `${show(tag)} has no case: add one, or the option \`other\``;
        throw badData("mismatch", "the tag", start, reason);
      }
      const value = readField(source, "value", codec);
      if (value === MORE) return source.suspend({ start, tag });
      return known ? { kind: tag, value } : { kind: "other", tag, value };
    },
    write(sink, record) {
      checkObject(WRITE, "the value", record);
      const isOther = other !== undefined && record.kind === "other";
      const tag = isOther ? record.tag! : record.kind;
      if (codecs.has(tag) === isOther) {
        throw isOther
          ? outOfRange(WRITE, 'the tag of "other"', "one that has no case", tag)
          : outOfRange(WRITE, "kind", "one of the cases", tag);
      }
      let name = isOther ? "tag" : "kind";
      try {
        sink.addPart(tagCodec, tag);
        name = "value";
        sink.addPart(codecs.get(tag) ?? other!, record.value);
      } catch (error) {
        throw inWrittenField(name, error);
      }
    },
  });
}
