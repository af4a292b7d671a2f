// Filters, updates, sorts and projections: nedb's, with the gaps between them and MongoDB's closed.

import model from "@seald-io/nedb/lib/model.js";
import { checkFilter, type Filter, type FindOptions, type Update } from "../../collection.ts";
import { copyIn, type Fields, isFields, type Row, valuesAt } from "./values.ts";

type Test = (row: Row) => boolean;

const COMPARISONS = new Set(["$in", "$lt", "$lte", "$gt", "$gte"]);
const MODIFIERS = new Set(["$set", "$unset", "$inc", "$max", "$addToSet", "$currentDate"]);

export function isOperators(condition: unknown): condition is Fields {
  return isFields(condition) && Object.keys(condition).some((key) => key.startsWith("$"));
}

export function compileFilter(filter: Filter): Test {
  checkFilter(filter);
  const tests = Object.entries(filter).flatMap(([path, condition]) => {
    if (path.startsWith("$")) throw outsideSubset(path);
    if (!isOperators(condition)) return nedbTest({ [path]: condition });
    // One test an operator, because in MongoDB each may be met by another element of an array.
    return Object.entries(condition).map(([operator, operand]) => compileOperator(path, operator, operand));
  });
  return (row) => tests.every((test) => test(row));
}

function compileOperator(path: string, operator: string, operand: unknown): Test {
  const steps = path.split(".");
  // To nedb, an empty array does not exist.
  if (operator === "$exists") return (row) => valuesAt(row, steps).length > 0 === operand;
  if (!COMPARISONS.has(operator)) throw outsideSubset(operator);
  // nedb would walk the whole list for each document.
  if (operator === "$in" && Array.isArray(operand) && operand.every((item) => typeof item !== "object")) {
    const wanted = new Set<unknown>(operand);
    return (row) => valuesAt(row, steps).some((value) => isOrHolds(value, wanted));
  }
  return nedbTest({ [path]: { [operator]: operand } });
}

function isOrHolds(value: unknown, wanted: ReadonlySet<unknown>): boolean {
  return Array.isArray(value) ? value.some((item) => wanted.has(item)) : wanted.has(value);
}

function nedbTest(query: Filter): Test {
  return (row) => model.match(row, query);
}

/** nedb copies and checks all that it is given, so it is given only the top-level fields that change. */
export function compileUpdate(update: Update): (row: Row) => Row {
  const modifiers: Record<string, Fields> = {};
  const touched = new Set<string>();
  for (const [modifier, operands] of Object.entries(update)) {
    if (!MODIFIERS.has(modifier)) throw outsideSubset(modifier);
    for (const [path, operand] of Object.entries(operands ?? {})) {
      if (operand === undefined) continue;
      const stamps = modifier === "$currentDate";
      const name = stamps ? "$set" : modifier;
      modifiers[name] ??= {};
      touched.add(topField(path));
      modifiers[name][path] = copyIn(stamps ? new Date() : operand);
    }
  }
  checkConflicts(Object.values(modifiers).flatMap(Object.keys));
  return (row) => {
    const changed = model.modify(pick(row, touched), modifiers);
    const next: Fields & Row = { ...row, ...changed };
    for (const field of touched) {
      if (!(field in changed)) delete next[field];
    }
    return next;
  };
}

function topField(path: string): string {
  const steps = path.split(".");
  // nedb follows inherited properties, and would write to the prototype of every object.
  if (steps.some((step) => step === "" || step in Object.prototype)) {
    throw new Error(`The path ${JSON.stringify(path)} cannot be updated.`);
  }
  return steps[0] ?? path;
}

/** MongoDB refuses these, so a query that passed only here would fail in production. */
function checkConflicts(paths: readonly string[]): void {
  const prefixes = paths.map((path) => `${path}.`).sort();
  const at = prefixes.findIndex((prefix, i) => prefixes[i + 1]?.startsWith(prefix));
  if (at >= 0)
    throw new Error(`An update changes "${prefixes[at]?.slice(0, -1)}" twice, which is a conflict.`);
}

export function sortRows(rows: readonly Row[], sort: NonNullable<FindOptions["sort"]>): Row[] {
  const paths = Object.keys(sort).map((path) => path.split("."));
  const directions = Object.values(sort);
  return rows
    .map((row) => ({ row, keys: paths.map((path) => sortKey(model.getDotValue(row, path))) }))
    .sort((a, b) => {
      let order = 0;
      for (let i = 0; order === 0 && i < directions.length; i++) {
        order = model.compareThings(a.keys[i], b.keys[i]) * (directions[i] ?? 1);
      }
      return order;
    })
    .map(({ row }) => row);
}

function sortKey(value: unknown): unknown {
  return value instanceof Date ? value.getTime() : (value ?? null);
}

/** The `_id` and these top-level fields. */
export function pick(row: Row, fields: Iterable<string>): Row {
  const picked: Fields & Row = { _id: row._id };
  for (const field of fields) {
    if (Object.hasOwn(row, field)) picked[field] = row[field];
  }
  return picked;
}

function outsideSubset(operator: string): Error {
  return new Error(`${operator} is not among the operators that both stores provide.`);
}
