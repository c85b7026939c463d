// Runs in workerd: writes a file, reads it back, and prints it between two lines of the console's.

import { println, sprintf } from "@platen/kit/format";
import { openFile } from "@platen/kit/streams";

export default {
  test() {
    const file = openFile("/tmp/rain.txt", { mode: "readWrite", encoding: "shift_jis" });
    file.writeLine(sprintf("%s %.2f", "東京", 12.5));
    file.seek(0);
    console.log("first");
    println(file.readLine().get());
    console.log("last");
    file.close();
  },
};
