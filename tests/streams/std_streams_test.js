import { memoryStream, StreamReader, StreamWriter } from "@platen/kit/streams";
import { assertEquals } from "@std/assert";
import { concatReadableStreams, TextLineStream, toText } from "@std/streams";

Deno.test("Stream.readable feeds TextLineStream and toText", async () => {
  const lines = memoryStream("é\r\nb\n").readable.pipeThrough(new TextDecoderStream()).pipeThrough(
    new TextLineStream(),
  );
  assertEquals(await Array.fromAsync(lines), ["é", "b"]);
  assertEquals(await toText(memoryStream("whole").readable), "whole");
});

Deno.test("concatReadableStreams feeds StreamReader and Stream.writable", async () => {
  const parts = () =>
    concatReadableStreams(memoryStream("a\r").readable, memoryStream("\nb").readable);
  assertEquals(await Array.fromAsync(new StreamReader(parts()).lines()), ["a", "b"]);
  const target = memoryStream();
  await parts().pipeTo(target.writable);
  target.seek(0);
  assertEquals(target.readAll(), "a\r\nb");
});

Deno.test("StreamWriter feeds toText", async () => {
  const { readable, writable } = new TransformStream();
  const text = toText(readable);
  const writer = new StreamWriter(writable);
  await writer.writeLine("n=", 1);
  await writer.close();
  assertEquals(await text, "n=1\n");
});
