export { RecordError, recordLayout } from "./layout.ts";
export type { FieldOptions } from "./field_options.ts";
export type { FieldValue, ParsedRecord, RecordFields } from "./layout.ts";
export type { RecordInput, RecordLayout } from "./layout.ts";
