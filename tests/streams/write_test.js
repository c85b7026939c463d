import { array, struct, uint16, uint8 } from "@platen/kit/streams";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fromHex, readNumber, utf8 } from "../_support/mod.js";
import { fails, WRITERS } from "./_kinds.js";
import encodings from "./fixtures/encodings.json" with { type: "json" };
import values from "./fixtures/values.json" with { type: "json" };

for (const [kind, written] of Object.entries(WRITERS)) {
  describe(`writing ${kind}`, () => {
    it("writes values as text, as in Nim's manual, and counts bytes", async () => {
      const bytes = await written(async (stream) => {
        const counts = [
          await stream.write(1, 2, 3, 4),
          await stream.writeLine(),
          await stream.writeLine(1, 2),
          await stream.write("é"),
        ];
        assertEquals([counts, stream.position], [[4, 1, 3, 2], 10]);
      });
      assertEquals(bytes, utf8("1234\n12\né"));
    });

    it("copies the bytes that it is given, in order, with any size of buffer", async () => {
      for (const bufferSize of [0, 3, 1024]) {
        const bytes = await written((stream) => {
          const reused = utf8("ab");
          return Promise.all(
            [1, 2, 3].map(() => [stream.writeBytes(reused), reused[0]++, stream.writeBool(true)])
              .flat(),
          );
        }, { bufferSize });
        assertEquals(bytes, utf8("ab\x01bb\x01cb\x01"));
      }
    });

    it("encodes as Python's codecs do", async () => {
      for (const [encoding, text, hex, isWritable] of encodings) {
        const write = () =>
          written(async (stream) => {
            await stream.write(text.slice(0, 3));
            await stream.write(text.slice(3));
          }, { encoding });
        if (isWritable) assertEquals(await write(), fromHex(hex), encoding);
        else await fails("unsupported", write, "not written");
      }
    });

    it("writes a byte-order mark as bom says", async () => {
      const a = (stream) => stream.write("a");
      assertEquals(await written(a, { bom: true }), fromHex("efbbbf61"));
      assertEquals(await written(a, { encoding: "utf-16be", bom: true }), fromHex("feff0061"));
      assertEquals(await written(a, { encoding: "utf-16", bom: false }), fromHex("6100"));
    });

    it("writes values as Python's struct does", async () => {
      for (const [type, text, little, big] of values) {
        const bytes = await written(async (stream) => {
          await stream[`write${type}`](readNumber(text));
          await stream[`write${type}`](readNumber(text), "big");
        });
        assertEquals(bytes, fromHex(little + big), type);
      }
    });

    it("writes nothing for a value that is refused", async () => {
      const point = struct({ x: uint8, y: array(uint16, 2) });
      const bytes = await written(async (stream) => {
        const refused = (type, part, write) => assertRejects(async () => await write(), type, part);
        const outOfRange = {
          Int8: 128,
          Uint8: -1,
          Int16: 0.5,
          Uint16: 65536,
          Int32: NaN,
          Uint32: 2 ** 32,
          Int64: 2n ** 63n,
          Uint64: -1n,
          Float32: 1e39,
        };
        for (const [type, value] of Object.entries(outOfRange)) {
          await refused(RangeError, `${value}`, () => stream[`write${type}`](value));
        }
        for (const type of ["Bool", "Int32", "Int64", "Float64", "Bytes"]) {
          await refused(TypeError, '"1"', () => stream[`write${type}`]("1"));
        }
        await refused(
          RangeError,
          'field "y"',
          () => stream.writeValue(point, { x: 1, y: [2, -3] }),
        );
        await refused(RangeError, "length", () => stream.writeValue(point, { x: 1, y: [2] }));
        await refused(TypeError, "writeBytes", () => stream.write("a", utf8("b")));
        await stream.writeValue(point, { x: 1, y: [2, 3] }, "big");
      });
      assertEquals(bytes, fromHex("01 0002 0003"));
    });

    it("writes nothing for a character that the encoding lacks, or replaces it", async () => {
      for (
        const [encoding, char, replaced] of [["latin1", "€", "?"], ["ascii", "é", "?"], [
          "iso-8859-9",
          "€",
          "?",
        ], [
          "windows-1251",
          "😀",
          "?",
        ], ["utf-8", "\ud800", "\ufffd"]]
      ) {
        const bytes = await written(async (stream) => {
          await stream.write("a");
          const error = await fails("encode", () => stream.writeLine("bc", char));
          assertEquals([error.position, error.codePoint, error.encoding], [
            3,
            char.codePointAt(0),
            stream.encoding,
          ]);
        }, { encoding });
        assertEquals(bytes, utf8("a"));
        assertEquals(
          await written((stream) => stream.write(char, "b"), { encoding, errors: "replace" }),
          utf8(replaced + "b"),
        );
      }
    });

    it("refuses text if it is binary", async () => {
      await written((stream) => fails("unsupported", () => stream.write("a"), "binary"), {
        binary: true,
      });
    });
  });
}
