// The statistic `by`: a row of statistics for each group of items.

import { isRecord, show, wrongType } from "../../_internal/check.ts";
import { type Code, js, jsLines } from "../../_internal/generate.ts";
import { toKey } from "../../_internal/order.ts";
import { setOwn } from "../../_internal/set_own.ts";
import { compareGroupKeys, insertKey, KeyIdentities } from "./_group_keys.ts";
import type { Accumulator, RowPlan } from "./_row.ts";
import { checkSelector, itself, keep, select, selectCode, type Selector } from "./_selector.ts";

interface KeyColumn {
  readonly name: string;
  readonly selector: Selector;
  readonly identities: KeyIdentities;
}

/** One group: the states of its statistics, and then the first keys that were met. */
type Group = unknown[];

/** Maps from the identity of the first key, to maps from that of the second, and so on to a group. */
type GroupTree = Map<unknown, GroupTree | Group>;

function namedSelectors(action: string, keys: unknown): [string, unknown][] {
  if (typeof keys === "function") return [["key", keys]];
  if (isRecord(keys)) return Object.entries(keys);
  return (Array.isArray(keys) ? keys : [keys]).map((name) => {
    if (typeof name === "string" || typeof name === "number") return [`${name}`, name];
    const expected = "a field's name, an array of names, an object or a function";
    throw wrongType(action, "keys", expected, name);
  });
}

function keyColumns(action: string, keys: unknown, row: RowPlan): KeyColumn[] {
  const names = new Set<string>();
  return namedSelectors(action, keys).map(([name, selector]) => {
    const key = `the key ${show(name)}`;
    if (row.has(name)) {
      const advice = "rename one of them; keys can be given as `{ newName: key }`";
      throw new RangeError(`Cannot ${action}: a statistic has the name of ${key}; ${advice}`);
    }
    if (names.has(name)) throw new RangeError(`Cannot ${action}: ${key} is given twice`);
    names.add(name);
    const identities = new KeyIdentities(action, key);
    return { name, selector: checkSelector(action, key, selector), identities };
  });
}

export function groupsAccumulator(
  action: string,
  keys: unknown,
  row: RowPlan,
): Accumulator<GroupTree> {
  const columns = keyColumns(action, keys, row);
  const depth = Math.max(columns.length, 1); // With no keys, the one group is under `undefined`.

  /** The group with these keys, which is made if it is new. */
  function findGroup(tree: GroupTree, values: unknown[]): Group {
    let node: GroupTree | Group = tree;
    for (let i = 0; i < depth; i++) {
      const map = node as GroupTree;
      const identity = columns[i]?.identities.of(values[i]);
      node = map.get(identity) ??
        insertKey(action, map, identity, i < depth - 1 ? new Map() : newGroup(values));
    }
    return node as Group;
  }

  const newGroup = (values: unknown[]): Group => row.start(values.map((value) => keep(value)));

  function add(tree: GroupTree, item: unknown): GroupTree {
    const values = columns.map(({ selector }) => select(action, selector, item));
    row.add(findGroup(tree, values), item);
    return tree;
  }

  function addCode(tree: Code): Code {
    const reads = columns.map(({ selector }, i) => js`const key${i} = ${selectCode(selector)};`);
    const lookUps = columns.map(({ identities }, i) => js`?.get(${identities}.of(key${i}))`);
    const values = columns.map((_, i) => js`key${i},`);
    // The inner block lets `tree` refer to the `group` of an outer `by`.
    return js`{
      const tree = ${tree};
      ${jsLines(reads)}
      {
        const group = ${columns.length > 0 ? js`tree ${jsLines(lookUps)}` : js`undefined`} ??
          ${findGroup}(tree, [${jsLines(values)}]);
        ${row.addCode(js`group`)}
      }
    }`;
  }

  /** Appends the rows under `node`, which is `level` maps down, in the order of their keys. */
  function collect(node: GroupTree | Group, level: number, rows: object[]): object[] {
    if (level === depth) {
      const keyed = {};
      columns.forEach(({ name }, i) => setOwn(keyed, name, keyOf(node, i)));
      rows.push(row.finish(node as Group, keyed));
      return rows;
    }
    const children = Array.from((node as GroupTree).values(), (child) => ({
      child,
      key: columns.length > 0 ? toKey(keyOf(child, level)) : undefined,
    }));
    children.sort((a, b) => compareGroupKeys(a.key, b.key));
    for (const { child } of children) collect(child, level + 1, rows);
    return rows;
  }

  /** The key in column `index` of the first group under `node`. */
  function keyOf(node: GroupTree | Group, index: number): unknown {
    while (node instanceof Map) node = node.values().next().value!;
    return node[node.length - columns.length + index];
  }

  return {
    selector: itself,
    start: () => new Map(),
    add,
    addCode,
    result: (tree) => collect(tree, 0, []),
  };
}
