// What the module exports from this folder.

export { array } from "./array.ts";
export { bits, type BitsOptions } from "./bits.ts";
export { bytes, magic, padding } from "./bytes.ts";
export type { AnyCodec, Codec, Filler, ValueOf, VariableCodec } from "./codec.ts";
export { convert } from "./convert.ts";
export {
  type CodecSink,
  type CodecSource,
  customCodec,
  type CustomCodecOptions,
} from "./custom.ts";
export { bool, float32, float64, int16, int24, int32, int64, int8 } from "./numbers.ts";
export { type ArrayItem, uint16, uint24, uint32, uint64, uint8 } from "./numbers.ts";
export { bigEndian, littleEndian } from "./byte_order.ts";
export { packed, type PackedOptions } from "./packed.ts";
export { prefixed } from "./prefixed.ts";
export { struct } from "./struct.ts";
export type { Extensible, StructInput, StructValue } from "./struct_types.ts";
export { tagged, type TaggedInput, type TaggedValue } from "./tagged.ts";
export { cString, type CStringOptions, string, type StringOptions } from "./strings.ts";
export { typedArray } from "./typed_array.ts";
export { varint } from "./varint.ts";
export { decodeValue, encodeValue } from "./whole_value.ts";
export { within, type WithinOptions } from "./within.ts";
