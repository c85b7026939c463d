// Importing Platen has no side effect, but a user's bundler has only the package's word for that,
// file by file. Once the files are joined, it has to be told for each class and constant.

import { parseAst } from "npm:rollup@5.0.4/parseAst";

/** What is used of a node of the syntax tree. */
interface Node {
  type: string;
  start: number;
  end: number;
  id?: { name: string };
  declaration?: Node | null;
  declarations?: { init: Node | null }[];
}

/** A bundler sees for itself that making one of these does nothing. */
const PLAIN = ["ArrowFunctionExpression", "FunctionExpression", "Identifier", "Literal"];

/** The statements that do nothing when a file is loaded, or that `markedPure` can mark. */
const KNOWN = /^(Import|ExportNamed|ExportAll|Function|Variable)Declaration$|^EmptyStatement$/;

/**
 * `code`, with each class and constant made in a call that a bundler may drop. It throws for any
 * other top-level statement, which would keep all that it names in every user's bundle.
 */
export function markedPure(code: string, file: string): string {
  const textOf = ({ start, end }: Node): string => code.slice(start, end);
  let marked = "";
  let done = 0;
  /** `deno pack` works out a class's computed keys in statements before it. */
  let keys = "";
  function replace(node: Node, text: string): void {
    marked += code.slice(done, node.start) + text;
    done = node.end;
  }

  for (const statement of parseAst(code).body as Node[]) {
    const node = statement.declaration ?? statement;
    if (node.type === "ExpressionStatement" && textOf(node).startsWith("_computedKey")) {
      keys += textOf(node) + " ";
      replace(node, "");
    } else if (node.type === "ClassDeclaration") {
      replace(
        node,
        `const ${node.id!.name} = /* @__PURE__ */ (() => { ${keys}return ${textOf(node)}; })();`,
      );
      keys = "";
    } else if (!KNOWN.test(node.type)) {
      throw new Error(`Cannot bundle ${file}: unknown top-level statement ${textOf(node)}`);
    }
    for (const { init } of node.declarations ?? []) {
      if (!init || PLAIN.includes(init.type)) continue;
      replace(init, `/* @__PURE__ */ (() => (${textOf(init)}))()`);
    }
  }
  return marked + code.slice(done);
}
