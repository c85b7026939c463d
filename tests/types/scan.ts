import { parseTime, scan, type Scanned, Scanner } from "@platen/kit/parse";
import { a, exactly } from "./_exact.ts";

exactly<[number, number, number, number, number]>()(scan("", "%hd %hhx %3zu %ji %to").get());
exactly<[string, string, string]>()(scan("", "%?s %?[^,],%*?[a]%?3[]%d]%$").get());
exactly<[number]>()(scan("", "%%$%d%$").get());
exactly<never>()(a<Scanned<"%?d" | "%?c" | "%3?s" | "%hs" | "%hhhd" | "%zzd" | "%*$" | "%?">>());

exactly<Date>()(parseTime("", "%F").get());
exactly<Date>()(new Scanner("").time("%b %e", { year: 2024 }).get());
